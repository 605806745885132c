// Every length prefix of a link is grown: the request's own, its info keys' and its action data's.
import * as fc from 'fast-check';
import { linkOfBytes } from '../../support/requests.ts';
import { abiWith, ACTIVE, ALICE } from '../../main/abi/helpers.ts';
import { list, pack, prefixesIn, sized, text } from './grow.ts';
import { inspectorWith } from './inspector.ts';

const POINT = '02c0ded2bc1f1305fb0faac5e6c03ee3a1924234985427b6167ca569d13df435cf';
const ACT = '0000000000003232';
const key = () => ['02', POINT, '01', text('app.example')];
const signature = () => ['02', '20'.repeat(65), sized('00'.repeat(37)), text('{}')];
const info = (name, ...value) => [text(name), sized(...value)];
const callback = () => ['02', text('https://app.example/')];

const inspect = await inspectorWith({
  alice: {
    ...abiWith('memo:string blob:bytes keys:public_key[] signatures:signature[]'),
    actions: [{ name: 'act', type: 'act', ricardian_contract: '{{memo}} {{keys}} {{signatures}}' }],
  },
});
const data = sized(text('hello'), sized('00'), list(key()), list(signature()));
const login = (dappKey) => [
  '03000003',
  [ALICE, '00'],
  callback(),
  list(
    info('link', ALICE, dappKey, text('agent')),
    info('chain_ids', list('0001')),
    info('scope', Buffer.from('alice')),
    info('return_path', Buffer.from('https://app.example/')),
  ),
];
const REQUESTS = [
  [
    '02000101',
    list([ALICE, ACT, list([ALICE, ACTIVE]), data]),
    callback(),
    list(info('cosig', list(signature()))),
    [ALICE, signature()],
  ],
  login(['00', POINT]),
  login(key()),
];

const FILLERS = [0x61, 0x01, 0xff];

export const examples = REQUESTS.flatMap((request, seed) =>
  prefixesIn(request).map((_, at) => ({ seed, at, filler: FILLERS[at % FILLERS.length] })),
);

export const inputs = fc.record({
  seed: fc.nat(REQUESTS.length - 1),
  at: fc.nat(),
  filler: fc.nat(255),
});

export function read({ seed, at, filler }) {
  const prefixes = prefixesIn(REQUESTS[seed]);
  return inspect(linkOfBytes(pack(REQUESTS[seed], prefixes[at % prefixes.length], filler)));
}
