import { describe, expect, it } from 'vitest';
import {
  isWakeUpLink,
  looksLikeLink,
  readLinkText,
} from '../../../../main/road/parse/link-text.ts';
import { codeOf } from '../../../support/requests.ts';

const PAYLOAD = 'gmNgZGRkAIFXBqEFopc6760yugsVYWCA0YIwxgKjuxLSL6-mgmQA';

describe('readLinkText', () => {
  it.each([
    `esr:${PAYLOAD}`,
    `esr://${PAYLOAD}`,
    `esr://${PAYLOAD}/`,
    `ESR:${PAYLOAD}==`,
    `esr-anchor:${PAYLOAD}`,
    `esr-anchor://${PAYLOAD}`,
    `web+esr:${PAYLOAD}`,
    `eosio://${PAYLOAD}`,
    `https://eosio.to/${PAYLOAD}`,
    `https://eosio.to/${PAYLOAD}/?ref=chat#top`,
    `\ufeff  esr:${PAYLOAD}\r\n`,
    `"esr:${PAYLOAD}"`,
    `<esr:${PAYLOAD}>`,
    `esr:${PAYLOAD.slice(0, 20)}\r\n${PAYLOAD.slice(20)}`,
  ])('reads %j', (text) => {
    expect(readLinkText(text)).toEqual({ scheme: 'esr', payload: PAYLOAD });
  });

  it.each(['proton', 'proton-dev', 'achain'])('keeps the scheme %s for the answer', (scheme) => {
    expect(readLinkText(`${scheme}://${PAYLOAD}`)).toEqual({ scheme, payload: PAYLOAD });
  });

  it.each([
    [PAYLOAD, 'not-a-request'],
    [`https://example.com/${PAYLOAD}`, 'not-a-request'],
    [`https://eosio.to.example.com/${PAYLOAD}`, 'not-a-request'],
    [`anchorcreate:${PAYLOAD}`, 'not-a-request'],
    ['anchor://link', 'not-a-request'],
    ['', 'not-a-request'],
    ['esr://', 'malformed-link'],
    [`esr:${PAYLOAD.replace('Zk', 'Z!')}*`, 'malformed-link'],
    [`esr:${PAYLOAD}A`, 'malformed-link'],
    [`esr:${'A'.repeat(3 * 1024 * 1024)}`, 'request-too-large'],
  ])('refuses case %#', (text, code) => {
    expect(codeOf(() => readLinkText(text))).toBe(code);
  });

  it('never repeats what was pasted, which may be a key', () => {
    expect(() => readLinkText('5JdxYfyXT7rBwgdk')).toThrow(/^This is not a signing request\.$/);
  });

  it('tells links from other arguments', () => {
    expect(['esr:x', 'anchor://link', '--profile', 'a.esr'].map(looksLikeLink)).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(['anchor://link/', 'esr-anchor:x'].map(isWakeUpLink)).toEqual([true, false]);
  });
});
