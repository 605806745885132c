// The checksum is repaired after each change, or nothing would get past it.
import assert from 'node:assert';
import { createHash } from 'node:crypto';
import { openPayload, parseContainer, sealContainer } from '../../../main/keys/container.ts';
import { VAULT } from '../../../main/keys/generations.ts';
import { editFields, fieldEdits } from './mutate.ts';

const KEY = {
  dataKey: Buffer.alloc(32, 1),
  keyHeader: Buffer.concat([
    Buffer.from('CAPSTANV'),
    Buffer.of(0, 1, 17, 8, 1),
    Buffer.alloc(92, 2),
  ]),
};
const BODY = sealContainer(KEY, Buffer.from('contents'), 0).subarray(0, -32);
/** As docs/formats.md has them. */
const OFFSETS = [0, 8, 10, 11, 12, 13, 45, 57, 89, 105, 113, 125, 133];
const FIELDS = OFFSETS.map((start, index) => BODY.subarray(start, OFFSETS[index + 1]));

export const inputs = fieldEdits;

export function read(edits) {
  const body = editFields(FIELDS, edits);
  const container = parseContainer(
    VAULT,
    Buffer.concat([body, createHash('sha256').update(body).digest()]),
  );
  const cost = 2 ** body[10] * body[11] * body[12];
  assert(cost >= 2 ** 20 && cost <= 2 ** 23, 'A key derivation out of range would be started');
  openPayload(container, KEY);
  assert(body.equals(BODY), 'A changed file was opened');
  return 'opened';
}
