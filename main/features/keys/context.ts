import type { VaultContents } from '../../keys/contents.ts';
import type { Vault } from '../../keys/vault.ts';
import type { Feature } from '../context.ts';

/** For the commands that make, show, import or back up keys. No other gets the vault. */
export interface KeyFeature extends Feature {
  vault: Vault<VaultContents>;
}
