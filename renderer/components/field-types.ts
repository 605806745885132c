import type { FieldAddress } from '../logic/field-problem.ts';

export interface FieldProps extends FieldAddress {
  label: string;
  /** Keeps the label for screen readers only, where the surroundings already say it. */
  hideLabel?: boolean;
  hint?: string;
  error?: string | null;
}

/** What ties a control to its label and its hint or error. */
export interface ControlAttributes {
  id: string;
  'aria-describedby': string | undefined;
  'aria-invalid': true | undefined;
}

export interface SelectableField {
  select: () => void;
}
