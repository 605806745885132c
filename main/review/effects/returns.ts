import type { FieldNode, PredictedReturn } from '../../../preload/contract/index.ts';
import { toHex } from '../../common/bytes.ts';
import { actionResultType, decodeType } from '../../protocol/abi/index.ts';
import type { Facts } from '../facts.ts';
import { type FieldBudget, fieldBudget, fieldTree } from '../fields.ts';
import type { Call } from './calls.ts';

const MOST_RETURNS = 20;
/** Well above the 256 bytes that nodeos allows by default. */
const MOST_BYTES = 4096;

async function fieldsOf(
  facts: Facts,
  call: Call,
  budget: FieldBudget,
): Promise<FieldNode[] | null> {
  const contract = await facts.contract(call.account);
  const abi = contract.known ? contract.value.abi : null;
  const type = abi && actionResultType(abi, call.name);
  if (!abi || !type) return null;
  try {
    return fieldTree(decodeType(abi, type, call.returned), budget);
  } catch {
    return null;
  }
}

/** Of the transaction's own actions, decoded here from the bytes. */
export async function returnsOf(
  facts: Facts,
  calls: Call[],
): Promise<{ returns: PredictedReturn[]; isCut: boolean }> {
  const returning = calls
    .filter(({ creator }) => creator === null)
    .map((call, action) => ({ call, action }))
    .filter(({ call }) => call.returned.length > 0);
  const shown = returning
    .filter(({ call }) => call.returned.length <= MOST_BYTES)
    .slice(0, MOST_RETURNS);
  const budget = fieldBudget();
  const returns = await Promise.all(
    shown.map(async ({ call, action }) => ({
      action,
      fields: await fieldsOf(facts, call, budget),
      hex: toHex(call.returned),
    })),
  );
  return { returns, isCut: shown.length < returning.length || budget.cuts > 0 };
}
