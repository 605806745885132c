import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { PNG } from 'pngjs';
import { chainConfig, PASSWORD, writeSettings, writeVault } from '../support/profile.ts';
import { expectAccessible } from './support/accessibility.ts';
import { call } from './support/bare-wallet.ts';
import { secondLaunch } from './support/electron.ts';
import {
  actionsShown,
  approve,
  button,
  field,
  press,
  shoot,
  test,
  unlock,
} from './support/wallet.ts';

const FRAME = { width: 640, height: 480 };

/** A film of the pictures for Chromium's stand-in camera, in grey on a grey desk. */
function filmOf(pictures: Buffer[]) {
  const { width, height } = FRAME;
  const frames = pictures.flatMap((picture) => {
    const png = PNG.sync.read(picture);
    const planes = Buffer.alloc(width * height * 1.5, 128);
    for (let y = 0; y < png.height; y++)
      for (let x = 0; x < png.width; x++)
        planes[(y + 20) * width + x + 100] = png.data[(y * png.width + x) * 4]!;
    return [Buffer.from('FRAME\n'), planes];
  });
  return Buffer.concat([Buffer.from(`YUV4MPEG2 W${width} H${height} F3:1 C420\n`), ...frames]);
}

async function photographCodes(page: Page) {
  await press(page, 'Pause');
  const code = page.getByRole('img', { name: /^QR code/ });
  const total = Number((await code.getAttribute('aria-label'))!.split(' ').at(-1));
  const pictures: Buffer[] = [];
  while (pictures.length < total) {
    pictures.push(await code.screenshot({ scale: 'css' }));
    await press(page, 'Next code');
  }
  return pictures;
}

const opensCamera = (page: Page) =>
  page.evaluate(() =>
    navigator.mediaDevices.getUserMedia({ video: true }).then(
      () => true,
      () => false,
    ),
  );

test('a watch-only wallet pays with the signature of one that is offline', async ({
  profile,
  network,
  launch,
}) => {
  test.slow();
  const { chain } = network;
  const settings = {
    customChains: [
      chainConfig(chain, 'Local chain'),
      { ...chainConfig(chain, 'Other chain'), id: 'ab'.repeat(32) },
    ],
  };
  writeSettings(profile, network, settings);
  await writeVault(profile, chain, []);
  const online = await launch({ switches: ['--use-fake-device-for-media-stream=device-count=0'] });
  await unlock(online.page);
  await call(online.page, 'watchAccount', {
    chainId: chain.chainId,
    actor: 'alice',
    permission: 'active',
  });
  await press(online.page, 'Send');
  await field(online.page, 'To').fill('bob');
  await field(online.page, 'Amount').fill('2.5');
  await press(online.page, 'Review');
  await approve(online.page);
  await press(online.page, 'Go to Signatures');
  await expect(online.page.getByText('Weight 0 of 1')).toBeVisible();
  await shoot(online, 'waiting');
  await expectAccessible(online, 'waiting');
  // With reduced motion the series starts paused.
  await online.page.emulateMedia({ reducedMotion: 'no-preference' });
  await press(online.page, 'Show QR code');
  const film = join(profile, 'camera.y4m');
  writeFileSync(film, filmOf(await photographCodes(online.page)));
  await shoot(online, 'codes');
  await expectAccessible(online, 'codes');
  await press(online.page, 'Close');

  const [coldProfile, netLog] = [join(profile, 'offline'), join(profile, 'net-log.json')];
  writeSettings(coldProfile, network, settings);
  const offline = await launch({
    profile: coldProfile,
    switches: [
      `--log-net-log=${netLog}`,
      '--use-fake-device-for-media-stream',
      `--use-file-for-fake-video-capture=${film}`,
    ],
  });
  const { page } = offline;
  await call(page, 'createWallet', { password: PASSWORD });
  await press(page, 'Keep this computer offline, for signing only');
  await expect(page.getByText('Capstan makes no network call.')).toBeVisible();
  await field(page, 'Private key').fill(network.accounts.rich.privateKey);
  await press(page, 'Import key');
  await expect(page.getByText('This wallet holds 1 key.')).toBeVisible();
  await shoot(offline, 'offline-home');
  await expectAccessible(offline, 'offline-home');

  expect(await opensCamera(page), 'the camera is refused before scanning').toBe(false);
  await press(page, 'Scan with the camera');
  await expect(actionsShown(page)).toContainText('2.5000 EOS', { timeout: 60_000 });
  expect(await opensCamera(page), 'and after').toBe(false);
  await shoot(offline, 'offline-review');
  await approve(page);
  await press(page, 'Go to Signatures');
  const signed = test.info().outputPath('signed.json');
  await offline.app.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath });
  }, signed);
  await press(page, 'Export…');
  await shoot(offline, 'export');
  await expectAccessible(offline, 'export');
  await press(page, 'Save file…');
  await expect(page.getByText('Saved as')).toBeVisible();
  await offline.close();
  const { events } = JSON.parse(readFileSync(netLog, 'utf8'));
  const addresses = events.flatMap(({ params }) => params?.url ?? params?.host ?? []);
  expect(addresses.filter((address) => !/^(app|data|blob):/.test(address))).toEqual([]);

  await press(online.page, 'Home');
  await secondLaunch({ profile, args: [signed] });
  await expect(online.page.getByText('1 signature added.')).toBeVisible();
  await online.page.setViewportSize({ width: 420, height: 600 });
  await shoot(online, 'complete-narrow');
  await press(online.page, 'Scan with the camera');
  await expect(online.page.getByText('No camera was found.')).toBeVisible();
  await shoot(online, 'no-camera');
  await expectAccessible(online, 'no-camera');
  await press(online.page, 'Cancel');
  await press(online.page, 'Broadcast');
  await expect(online.page.getByText('Sent to the chain')).toBeVisible();
  await expect(button(online.page, 'Broadcast')).toBeHidden();
  expect(chain.balance('bob')).toBe('2.5000 EOS');

  // A signed file of cleos names no chain.
  const byCleos = chain.transaction([
    chain.transferAction({ from: 'alice', to: 'bob', quantity: 1 }),
  ]);
  const file = { ...byCleos, signatures: chain.sign(byCleos, network.accounts.rich) };
  await online.page.locator('input[type=file]').setInputFiles({
    name: 'cleos.json',
    mimeType: 'application/json',
    buffer: Buffer.from(JSON.stringify(file)),
  });
  await expect(online.page.getByText('Which chain is this for?')).toBeVisible();
  await shoot(online, 'which-chain');
  await expectAccessible(online, 'which-chain');
  await press(online.page, 'Review');
  await approve(online.page);
  await expect.poll(() => chain.balance('bob')).toBe('3.5000 EOS');
});
