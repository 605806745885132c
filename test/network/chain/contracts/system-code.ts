import { sha256 } from '../codec.ts';
import { accountOf, NO_HASH, publishAbi, updateAccount } from '../state.ts';
import type { Context, ContractPart } from './contract.ts';

const RAM_PER_CODE_BYTE = 10;

function setabi(context: Context, { account, abi }: { account: string; abi: string }): void {
  context.requireAuth(account);
  const old = context.state.abis.get(account)?.hex ?? '';
  publishAbi(context.state, account, abi.toLowerCase());
  context.chargeRam(account, (abi.length - old.length) / 2);
  const hashes = context.table('abihash');
  // On a real chain the table has long been there, so the account pays for its row alone.
  if (hashes.all().length === 0)
    hashes.set(context.receiver, { owner: context.receiver, hash: NO_HASH });
  hashes.set(account, { owner: account, hash: sha256(abi) }, account);
}

/** WebAssembly is not run: the account loses its handlers and accepts every action. */
function setcode(context: Context, { account, code }: { account: string; code: string }): void {
  context.requireAuth(account);
  const growth = code.length / 2 - accountOf(context.state, account).codeSize;
  context.state.contracts.delete(account);
  updateAccount(context.state, account, (copy) => {
    copy.codeHash = code === '' ? NO_HASH : sha256(code);
    copy.codeSize += growth;
  });
  context.chargeRam(account, growth * RAM_PER_CODE_BYTE);
}

export const codeActions: ContractPart = {
  structs: { abi_hash: { owner: 'name', hash: 'checksum256' } },
  tables: { abihash: 'abi_hash' },
  actions: {
    setabi: { fields: { account: 'name', abi: 'bytes', memo: 'string$' }, run: setabi },
    setcode: {
      fields: {
        account: 'name',
        vmtype: 'uint8',
        vmversion: 'uint8',
        code: 'bytes',
        memo: 'string$',
      },
      run: setcode,
    },
  },
};
