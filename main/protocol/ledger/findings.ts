import type { Finding } from '../../../preload/contract/index.ts';
import type { Action, Transaction } from '../transactions/transaction.ts';
import { type AppName, brokenLimits, needsContractData, treatmentOf } from './limits.ts';
import { dataChecksum } from './stream.ts';

const APPS: Record<AppName, string> = {
  Vaulta: 'the Vaulta app (1.6 or later)',
  EOS: 'the EOS app (before 1.6)',
};

export interface LedgerUse {
  path: string;
  /** Null until its device has been asked. */
  app: AppName | null;
}

/** Never empty: that a review has a `ledger-` finding is how the rest knows that a device signs. */
export function ledgerFindings(
  transaction: Transaction,
  uses: LedgerUse[],
  emulatorPort: number | null,
): Finding[] {
  const all: AppName[] = ['Vaulta', 'EOS'];
  const apps = all.filter((name) => uses.some(({ app }) => (app ?? name) === name));
  // This keeps Approve off, so it must hold even if the app is updated while the review is open.
  if (all.every((app) => brokenLimits(transaction, app).length > 0)) {
    return merged(apps, (app) => limitFindings('ledger-limit', transaction, app));
  }
  const device = emulatorPort === null ? 'your Ledger' : `the emulator on port ${emulatorPort}`;
  const paths = uses.map(({ path }) => path);
  const keys = `${paths.length === 1 ? 'the key' : 'the keys'} at ${paths.join(' and ')}`;
  const where = `the ${apps.join(' or ')} app on ${device}`;
  return [
    note('ledger-signs', `After Approve, confirm in ${where}. It uses ${keys}.`),
    ...merged(apps, (app) => appFindings(transaction, app)),
  ];
}

/** What holds for only one of the apps that may sign says so. */
function merged(apps: AppName[], findingsOf: (app: AppName) => Finding[]): Finding[] {
  const lists = apps.map((app) => ({ app, findings: findingsOf(app) }));
  const keyOf = ({ action, message }: Finding): string => `${action ?? ''} ${message}`;
  const said = lists.map(({ findings }) => new Set(findings.map(keyOf)));
  return lists.flatMap(({ app, findings }, index) =>
    findings.flatMap((finding) => {
      if (said.every((keys) => keys.has(keyOf(finding)))) return index === 0 ? finding : [];
      return { ...finding, message: `With ${APPS[app]}: ${finding.message}` };
    }),
  );
}

function limitFindings(id: string, transaction: Transaction, app: AppName): Finding[] {
  return brokenLimits(transaction, app).map(({ action, why }) => warning(id, why, action));
}

function appFindings(transaction: Transaction, app: AppName): Finding[] {
  const limits = limitFindings('ledger-app-limit', transaction, app);
  if (limits.length > 0) {
    const way = app === 'EOS' ? ` Updated to ${APPS.Vaulta}, it can.` : '';
    return limits.map((limit) => ({ ...limit, message: limit.message + way }));
  }
  const settings = [
    note(
      'ledger-contract-data',
      'The Ledger cannot show all of this, so Contract data must be on in the settings of its app.',
    ),
    ...(app === 'Vaulta'
      ? [note('ledger-verbose', 'It shows a checksum to compare only while Verbose is on too.')]
      : []),
  ];
  return [
    ...(needsContractData(transaction, app) ? settings : []),
    ...transaction.actions.flatMap((action, index) => actionFindings(action, index, app)),
  ];
}

function actionFindings(action: Action, index: number, app: AppName): Finding[] {
  const name = action.account === '' ? action.name : `${action.account}::${action.name}`;
  switch (treatmentOf(action, app).kind) {
    case 'blind':
      return [note('ledger-checksum', `Checksum of ${name}: ${dataChecksum(action)}`, index)];
    case 'unread': {
      const message = `The Ledger knows ${name} by name, and shows only “Unknown Data” for its content.`;
      return [note('ledger-unread', message, index)];
    }
    case 'misread': {
      const message = `This “${action.name}” is no token payment, but a Ledger reads it as one. The quantity and memo on its screen will be nonsense, or its app will close.`;
      return [warning('ledger-misread', message, index)];
    }
    default:
      return [];
  }
}

function note(id: string, message: string, action: number | null = null): Finding {
  return { id, level: 'note', action, message };
}

function warning(id: string, message: string, action: number | null): Finding {
  return { id, level: 'warning', action, message };
}
