import * as fc from 'fast-check';
import { parsePrivateKey } from '../../../main/keys/private-key.ts';
import { parseSealedMessage, unseal } from '../../../main/road/logins/sealed-message.ts';
import { parseRequest } from '../../../main/road/parse/request.ts';
import { makeLink, transferAction } from '../../support/requests.ts';
import { sealWith } from '../support/seal.ts';
import { editFields, fieldEdits } from './mutate.ts';

const [WALLET, DAPP] = ['01', '02'].map((byte) => parsePrivateKey(byte.repeat(32)));
const seal = sealWith(DAPP.privateKey, WALLET.publicKey);
const LINK = Buffer.from(makeLink({ action: transferAction() }));

export const inputs = fc.record({ inner: fieldEdits, outer: fieldEdits, nonce: fc.nat() });

export function read({ inner, outer, nonce }) {
  const plaintext = editFields([LINK.subarray(0, 4), LINK.subarray(4)], inner);
  const message = parseSealedMessage(editFields(seal(plaintext, nonce), outer));
  if (!message) return 'noise';
  const text = unseal(message, WALLET);
  return text === null ? 'shut' : parseRequest(text).body.kind;
}
