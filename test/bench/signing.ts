import { randomBytes } from 'node:crypto';
import { PrivateKey } from '@wharfkit/antelope';
import { generateKeyPair } from '../../main/keys/private-key.ts';
import { signUnchecked } from '../../main/keys/sign.ts';
import { type Comparison, sideBySide, timed } from './comparison.ts';

/** A canonical signature takes a random number of tries, so each sample is the mean of a batch. */
const BATCH = 50;

export async function sign(): Promise<Comparison[]> {
  const pair = generateKeyPair();
  const theirKey = PrivateKey.from(pair.privateKey);
  const meanOf = (signDigest: (digest: Uint8Array) => unknown) => async () => {
    const digests = Array.from({ length: BATCH }, () => randomBytes(32));
    return (await timed(() => digests.map(signDigest))) / BATCH;
  };
  const medians = await sideBySide(
    21,
    meanOf((digest) => signUnchecked(pair, digest)),
    meanOf((digest) => theirKey.signDigest(digest)),
  );
  return [{ what: 'K1 signature over @wharfkit/antelope', unit: 'ms', ...medians }];
}
