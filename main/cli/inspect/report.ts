import type { Finding, PermissionLevel, RicardianView } from '../../../preload/contract/index.ts';
import type { Json } from '../../protocol/abi/index.ts';

/** What `--json` prints. Public surface: fields may be added, never changed or removed. */
export interface Report {
  kind: 'transaction' | 'identity';
  chainId: string | null;
  callback: { url: string; background: boolean } | null;
  transactionId: string | null;
  actions: ReportedAction[];
  findings: Finding[];
}

interface ReportedAction {
  account: string;
  name: string;
  authorization: PermissionLevel[];
  contextFree: boolean;
  hex: string;
  data: Json | null;
  summary: string;
  ricardian: { status: RicardianView['status']; title: string | null; text: string };
}
