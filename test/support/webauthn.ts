import { Numeric, Serialize } from 'eosjs';

/** The generator of P-256, compressed. */
const POINT = '036b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296';

/** Always the same point, so keys differ in their relying party alone. */
export function webAuthnKey(party: string) {
  const buffer = new Serialize.SerialBuffer();
  buffer.pushArray(Buffer.from(`${POINT}01`, 'hex'));
  buffer.pushString(party);
  return Numeric.publicKeyToString({ type: Numeric.KeyType.wa, data: buffer.asUint8Array() });
}
