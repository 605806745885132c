import type { ChainAccount } from '../../../preload/contract/index.ts';
import { navigation } from '../../state/navigation.svelte.ts';

/** What the person has given to another screen already. */
export interface RecoveryStart {
  certificate: Blob | null;
  encryptionWords: string;
  /** For a certificate that does not name its account. */
  account: ChainAccount | null;
}

let waiting: RecoveryStart | null = null;

export function goToRecovery(start: RecoveryStart | null = null): void {
  waiting = start;
  navigation.go('Permissions', 'recover');
}

/** Once only, so that the words do not outlive the form. */
export function takeRecoveryStart(): RecoveryStart | null {
  const taken = waiting;
  waiting = null;
  return taken;
}
