/** nodeos' exceptions by name: code and title. */
const EXCEPTIONS = {
  exception: [0, 'unspecified'],
  assert_exception: [10, 'Assert Exception'],
  packed_transaction_type_exception: [3010010, 'Invalid packed transaction'],
  abi_serialization_deadline_exception: [
    3015010,
    'ABI serialization time has exceeded the deadline',
  ],
  transaction_exception: [3040000, 'Transaction exception'],
  tx_no_auths: [3040003, 'Transaction should have at least one required authority'],
  expired_tx_exception: [3040005, 'Expired Transaction'],
  tx_exp_too_far_exception: [3040006, 'Transaction Expiration Too Far'],
  invalid_ref_block_exception: [3040007, 'Invalid Reference Block'],
  tx_duplicate: [3040008, 'Duplicate transaction'],
  invalid_transaction_extension: [3040015, 'Invalid transaction extension'],
  action_validate_exception: [3050000, 'Action validate exception'],
  eosio_assert_message_exception: [3050003, 'eosio_assert_message assertion failure'],
  eosio_assert_code_exception: [3050004, 'eosio_assert_code assertion failure'],
  permission_query_exception: [3060001, 'Permission Query Exception'],
  account_query_exception: [3060002, 'Account Query Exception'],
  contract_table_query_exception: [3060003, 'Contract Table Query Exception'],
  ram_usage_exceeded: [3080001, 'Account using more than allotted RAM usage'],
  tx_net_usage_exceeded: [
    3080002,
    'Transaction exceeded the current network usage limit imposed on the transaction',
  ],
  tx_cpu_usage_exceeded: [
    3080004,
    'Transaction exceeded the current CPU usage limit imposed on the transaction',
  ],
  tx_duplicate_sig: [3090001, 'Duplicate signature included'],
  tx_irrelevant_sig: [3090002, 'Irrelevant signature included'],
  unsatisfied_authorization: [
    3090003,
    'Provided keys, permissions, and delays do not satisfy declared authorizations',
  ],
  missing_auth_exception: [3090004, 'Missing required authority'],
  irrelevant_auth_exception: [3090005, 'Irrelevant authority included'],
  crypto_api_exception: [3230000, 'Crypto API exception'],
  unknown_block_exception: [3100002, 'Unknown block'],
  invalid_http_request: [3200006, 'invalid http request'],
} as const;

export type ExceptionName = keyof typeof EXCEPTIONS;
type Values = Record<string, unknown>;

/** As in nodeos, `format` holds `${key}` slots for `values`: failed traces carry both. */
export class ChainError extends Error {
  override readonly name: ExceptionName;
  readonly code: number;
  readonly what: string;
  readonly format: string;
  readonly values: Values;

  constructor(name: ExceptionName, format: string, values: Values = {}) {
    super(
      format.replace(/\$\{(\w+)\}/g, (_slot, key: string) => {
        const value = values[key];
        return typeof value === 'string' ? value : JSON.stringify(value);
      }),
    );
    this.name = name;
    [this.code, this.what] = EXCEPTIONS[name];
    this.format = format;
    this.values = values;
  }
}

export function ensure(
  condition: unknown,
  name: ExceptionName,
  format: string,
  values?: Values,
): asserts condition {
  if (!condition) throw new ChainError(name, format, values);
}

/** A contract's assertion. */
export function check(condition: unknown, message: string): asserts condition {
  ensure(condition, 'eosio_assert_message_exception', 'assertion failure with message: ${s}', {
    s: message,
  });
}
