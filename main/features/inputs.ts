import * as v from 'valibot';
import { hasHiddenCharacters } from '../review/visible-text.ts';

export const publicKeySchema = v.pipe(v.string(), v.maxLength(128));

export const passwordSchema = v.pipe(
  v.string(),
  v.maxLength(1024, 'must be at most 1024 characters'),
);

export const labelSchema = v.pipe(
  v.string(),
  v.trim(),
  v.maxLength(60, 'must be at most 60 characters'),
  v.check(
    (label) => !hasHiddenCharacters(label) && !/[\r\n\t]/.test(label),
    'must be one line without invisible characters',
  ),
);
