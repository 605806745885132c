export interface AssetSymbol {
  precision: number;
  code: string;
}

export interface Asset extends AssetSymbol {
  units: bigint;
}

export const MAX_PRECISION = 18;

/** Reads only the form that the chain prints, such as `1.0000 EOS`. */
export function parseAsset(text: string): Asset | null {
  const match = /^(-?\d{1,19})(?:\.(\d{1,18}))? ([A-Z]{1,7})$/.exec(text);
  if (!match) return null;
  const [, whole = '', fraction = '', code = ''] = match;
  const asset = { units: BigInt(whole + fraction), precision: fraction.length, code };
  const fits = BigInt.asIntN(64, asset.units) === asset.units;
  return fits && formatAsset(asset) === text ? asset : null;
}

export function formatAsset({ units, precision, code }: Asset): string {
  const digits = (units < 0n ? -units : units).toString().padStart(precision + 1, '0');
  const point = digits.length - precision;
  const fraction = precision > 0 ? `.${digits.slice(point)}` : '';
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${fraction} ${code}`;
}

/** Reads a symbol such as `4,EOS`. */
export function parseSymbol(text: string): AssetSymbol | null {
  const match = /^(\d|1[0-8]),([A-Z]{1,7})$/.exec(text);
  return match ? { precision: Number(match[1]), code: match[2] ?? '' } : null;
}

/** The symbol as the chain prints it, such as `4,EOS`. */
export function symbolOf({ precision, code }: AssetSymbol): string {
  return `${precision},${code}`;
}
