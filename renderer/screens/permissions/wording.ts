import type {
  AuthorityDraft,
  ControlForecast,
  LinkedAction,
  LinkForecast,
  PermissionNode,
} from '../../../preload/contract/index.ts';
import { countOf } from '../../logic/format.ts';
import type { Tone } from '../../logic/tone.ts';

export interface ForecastLine {
  tone: Tone;
  text: string;
}

const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

export function waitText(seconds: number): string {
  const [unit, size] = UNITS.find(([, each]) => seconds % each === 0) ?? ['second', 1];
  return countOf(seconds / size, unit);
}

export function linkText({ contract, action }: LinkedAction): string {
  return `${contract}::${action === '' ? '*' : action}`;
}

export function draftOf(node: PermissionNode | null): AuthorityDraft {
  if (!node) return { threshold: '1', keys: [{ key: '', weight: '1' }], accounts: [], waits: [] };
  return {
    threshold: String(node.threshold),
    keys: node.keys.map(({ key, weight }) => ({ key, weight: String(weight) })),
    accounts: node.accounts.map(({ actor, permission, weight }) => ({
      account: `${actor}@${permission}`,
      weight: String(weight),
    })),
    waits: node.waits.map(({ seconds, weight }) => ({
      seconds: String(seconds),
      weight: String(weight),
    })),
  };
}

function undecidedLine(name: string): ForecastLine {
  return {
    tone: 'warning',
    text: `The permissions are too tangled to check, so this wallet may lose control of ${name}.`,
  };
}

export function controlLine(
  name: string,
  { keptWith, othersSuffice, undecided }: ControlForecast,
  hasControl: boolean,
): ForecastLine {
  if (undecided) return undecidedLine(name);
  if (!hasControl) {
    const after = keptWith === null ? 'would not control' : 'would then control';
    return {
      tone: 'neutral',
      text: `Others must sign or approve this change. This wallet ${after} ${name} on its own.`,
    };
  }
  if (keptWith === null) {
    return {
      tone: 'danger',
      text: `This wallet would lose control of ${name}: it could neither sign with it nor change it back.`,
    };
  }
  if (keptWith !== name) {
    return {
      tone: 'warning',
      text: `This wallet could not sign with ${name} on its own, but could still change it with ${keptWith}.`,
    };
  }
  const kept = `This wallet would keep control of ${name}.`;
  if (othersSuffice === null)
    return {
      tone: 'warning',
      text: `${kept} Capstan cannot tell whether others could use it too.`,
    };
  return othersSuffice
    ? { tone: 'warning', text: `${kept} Others could also use it without you.` }
    : { tone: 'positive', text: kept };
}

export function linkLine(
  link: LinkedAction,
  { hasControl, requirement, keptWith, undecided }: LinkForecast,
): ForecastLine {
  const name = link.action === '' ? `the actions of ${link.contract}` : linkText(link);
  if (undecided) return undecidedLine(name);
  if (requirement === null) {
    return {
      tone: 'warning',
      text: `This node does not list links, so Capstan cannot tell whether this wallet could still run ${name}.`,
    };
  }
  if (hasControl === false) {
    const after = keptWith === null ? 'could not' : 'could then';
    return {
      tone: 'neutral',
      text: `Others must sign or approve this change. This wallet ${after} run ${name} on its own.`,
    };
  }
  return keptWith === null
    ? {
        tone: 'danger',
        text: `This wallet would lose control of ${name}. It cannot sign with ${requirement}, which would be needed from then on, even to undo this.`,
      }
    : { tone: 'neutral', text: `This wallet could run ${name} with ${keptWith}.` };
}
