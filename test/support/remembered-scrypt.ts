type Scrypt = typeof import('../../main/keys/scrypt.ts');

/** A `vi.mock` factory: the real scrypt at the real cost, but worked out once for each password and salt. */
export async function rememberedScrypt(original: () => Promise<Scrypt>): Promise<Scrypt> {
  const real = await original();
  const known = new Map();
  return {
    async scryptInWorker(...input) {
      const id = JSON.stringify(input);
      if (!known.has(id)) known.set(id, real.scryptInWorker(...input));
      return Buffer.from(await known.get(id));
    },
  };
}
