// What an action's fields say that it spends. A game may spend a deposit with no transfer in
// sight, so whatever reads as an amount counts.
import type { FieldNode } from '../../../../preload/contract/index.ts';
import { type Asset, parseAsset } from '../../../protocol/abi/index.ts';

/** Types that cannot name a token or its issuer. An alias might, so it is not among them. */
const PLAIN_TYPE =
  /^(?:(?:var)?u?int\d+|float\d+|bool|string|bytes|checksum\d+|time_point\w*|signature)[?$]*$/;
const TOKEN_WORDS = /contract|issuer|token|symbol|currency/i;
/** A number before something like a token's code, but not the `Z` that ends a time. */
const LIKE_AN_AMOUNT = /\d\s+[A-Z]{1,7}\b|\d\.\d+(?!Z\b)\s*[A-Za-z]{1,7}(?![A-Za-z\d])/;

interface Leaf {
  /** The items of a list share one. */
  path: string;
  node: FieldNode;
  amount: Asset | null;
  issuer: string;
}

function leavesOf(node: FieldNode, path = node.name, beside = ''): Leaf[] {
  const { value, children } = node;
  if (value !== null) {
    const [quantity = '', ...issuer] = value.split('@');
    return [{ path, node, amount: parseAsset(quantity), issuer: issuer.join('@') || beside }];
  }
  // An `extended_asset` names its issuer in the field beside the amount.
  const issuer = children.find(({ name }) => name === 'contract')?.value ?? beside;
  return children.flatMap((child) =>
    leavesOf(child, `${path}.${child.name.replace(/^\d+$/, '')}`, issuer),
  );
}

export function amountsIn(field: FieldNode): Asset[] {
  return leavesOf(field).flatMap(({ amount }) => amount ?? []);
}

export function unitsOf(amounts: Asset[]): bigint {
  return amounts.reduce((sum, { units }) => sum + (units < 0n ? -units : units), 0n);
}

function mayNameToken({ path, node, amount }: Leaf): boolean {
  return !amount && (!PLAIN_TYPE.test(node.type) || TOKEN_WORDS.test(path));
}

/** In an action that spends, such a field could change what the amount is worth, or who gets it. */
export function qualifiesAmounts(field: FieldNode): boolean {
  return amountsIn(field).length === 0 && leavesOf(field).some(mayNameToken);
}

/** Text that a contract may read as an amount, although no cap can count it. */
export function hidesAmount(field: FieldNode): boolean {
  return leavesOf(field).some(
    ({ node, amount }) => !amount && LIKE_AN_AMOUNT.test(node.value ?? ''),
  );
}

/** One for each issuer of its amounts; empty where an amount names none. */
export function issuersIn(field: FieldNode): string[] {
  const issuers = leavesOf(field).flatMap(({ amount, issuer }) => (amount ? [issuer] : []));
  return [...new Set(issuers)].sort();
}

/** Where a list or struct holds amounts, and what is beside them. Empty for any other field. */
export function layoutOf(field: FieldNode): string {
  const leaves = leavesOf(field);
  const isOneAmount = field.value !== null || field.type === 'extended_asset';
  if (isOneAmount || !leaves.some(({ amount }) => amount)) return '';
  const marks = leaves.map((leaf) => {
    if (leaf.amount) return `${leaf.path} of ${leaf.issuer}`;
    return mayNameToken(leaf) ? `${leaf.path} is ${leaf.node.value ?? ''}` : leaf.path;
  });
  return JSON.stringify([...new Set(marks)].sort());
}
