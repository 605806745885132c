import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BUILT_IN_CHAINS } from '../../../main/protocol/chains/known-chains.ts';
import { anchorLinkDapp } from '../../network/clients/index.ts';
import { chainConfig, PASSWORD } from '../../support/profile.ts';
import { startRig, until } from '../../support/wallet-rig.ts';

test('a system that ignores a change is found out', async () => {
  const ignore = async () => undefined;
  const rig = await startRig({
    accounts: () => [],
    desktop: { takeOverLinks: ignore, setStartAtLogin: ignore },
  });
  await expect(rig.run('takeOverLinks')).rejects.toMatchObject({ code: 'links-refused' });
  await expect(rig.run('setStartAtLogin', { enabled: true })).rejects.toMatchObject({
    code: 'login-item-refused',
  });
});

test('the diagnostic report tells the state, and nothing secret or personal', async () => {
  const rig = await startRig({
    desktop: { linkHandler: async () => ({ kind: 'other', name: 'Wallet of Marguerite' }) },
    settings: ({ chain }) => ({
      builtInChains: BUILT_IN_CHAINS.map(({ id }, index) => ({
        id,
        enabled: index === 0,
        nodes: [`${chain.url}/access-token-1`],
      })),
      customChains: [
        {
          ...chainConfig(chain, 'Chain of Marguerite'),
          nodes: [chain.url, `${chain.url}/access-token-2`],
        },
      ],
    }),
  });
  const { name, privateKey, publicKey } = rig.network.accounts.rich;
  await rig.logIn(rig.dapp(anchorLinkDapp));
  await rig.wallet.receiveFile(join(homedir(), 'marguerite.esr'));
  await until(() => rig.state().outcomes[0].problem);
  for (const text of [privateKey, PASSWORD]) await rig.wallet.run('pasteRequest', { text });
  await rig.wallet.run('lookUpAccount', { chainId: rig.chain.chainId, name: 'marguerite' });

  const report = await rig.run('readDiagnostics', { askNodes: true });
  for (const line of [
    'Capstan: 1.2.3, installed',
    'Links open in: another app',
    'Relay: custom',
    'Logins: 1 of 1 connected',
    'Vaulta, custom node 1: failed (',
    'Custom chain 1, custom node 1: answers in ',
    'not-a-request: in pasteRequest, 2 times',
    'unreadable-file: in request',
    'in lookUpAccount',
  ])
    expect(report.text).toContain(line);

  const [channel] = JSON.parse(readFileSync(join(rig.profile, 'settings.json'), 'utf8')).channels;
  const everything = JSON.stringify(report).toLowerCase();
  for (const secret of [
    ...[privateKey, publicKey, PASSWORD, name, rig.state().logins[0].name, rig.chain.chainId],
    ...[channel.url.split('/').at(-1), channel.dappKey, 'access-token', '127.0.0.1', 'marguerite'],
  ])
    expect(everything).not.toContain(String(secret).toLowerCase());
  // No path or address of any kind, and nothing as long as a key, an id or a channel.
  expect(everything).not.toMatch(/[/@]|\w{20}/);
  expect(report.text).not.toContain('\\');

  await rig.run('changeSettings', { offline: true });
  const offline = await rig.run('readDiagnostics', { askNodes: true });
  expect(offline.text).toContain('Custom chain 1, custom node 1: failed (offline)');
});
