import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { systemClock } from '../../main/common/clock.ts';
import { emptyContents, parseContents } from '../../main/keys/contents.ts';
import { openVault } from '../../main/keys/vault.ts';
import { createJournal } from '../../main/road/log/journal.ts';
import type { LogRecord, StoredRequest } from '../../main/store/log/records.ts';
import { payment, payments, piecesOf } from '../main/log/helpers.ts';
import { PASSWORD, writeVault } from '../support/profile.ts';
import { transferAction } from '../support/requests.ts';
import { call } from './support/bare-wallet.ts';
import { approve, button, field, linkOn, press, shoot, test, unlock } from './support/wallet.ts';

test('a payment appears on the open log, becomes irreversible and is exported', async ({
  open,
  network,
}) => {
  const capstan = await open();
  const { app, page } = capstan;
  await press(page, 'Signing log');
  await expect(page.getByText('Nothing here yet')).toBeVisible();
  await shoot(capstan, 'empty');

  const text = linkOn(network, { action: transferAction({ memo: '<b>rent</b>' }) });
  await call(page, 'pasteRequest', { text });
  await approve(page);
  const entries = page.getByRole('list', { name: 'Entries' });
  await expect(entries).toContainText('<b>rent</b>');
  await expect(entries).toContainText('Irreversible', { timeout: 15_000 });
  await press(page, 'Details');
  const { id } = network.chain.transactions().at(-1);
  await expect(entries).toContainText(id);
  await shoot(capstan, 'details');

  const filePath = test.info().outputPath('export.csv');
  await app.evaluate(({ dialog }, path) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath: path });
  }, filePath);
  await press(page, 'Export');
  await expect(page.getByText('The file is not encrypted')).toBeVisible();
  await shoot(capstan, 'export');
  await press(page, 'Save file');
  await expect(page.getByText('Saved 1 entry')).toBeVisible();
  expect(readFileSync(filePath, 'utf8')).toContain(`${id},irreversible`);
});

async function writeLog(directory: string, records: LogRecord[]) {
  const clock = systemClock;
  const vault = await openVault({ directory, clock, empty: emptyContents, parse: parseContents });
  await vault.unlock(PASSWORD);
  const journal = createJournal(directory, clock);
  journal.unlock(vault.deriveKey('signing log'));
  for (const record of records) journal.add(record);
  await journal.lock();
}

function failedProposal(number: number): LogRecord {
  const { review } = (payment(number) as { request: StoredRequest }).request;
  const [transfer] = review.actions;
  const summary = 'Propose a transaction named takeover';
  const propose = {
    ...transfer,
    account: 'eosio.msig',
    name: 'propose',
    sentence: [{ kind: 'text' as const, text: summary }],
    details: ['Approvals asked for: alice@active; bob@active'],
  };
  return payment(number, {
    result: 'failed',
    summary,
    problem: { code: 'out-of-cpu', message: 'The account has too little CPU.', advice: null },
    review: {
      ...review,
      actions: [propose, { ...transfer, position: [1, 1] }],
      actionsOmitted: 3,
      findings: [{ id: 'x', level: 'danger', action: 0, message: 'It hands over your account.' }],
    },
  });
}

test('a long, damaged log is reported, paged, searched and filtered', async ({
  launch,
  network,
  profile,
}) => {
  await writeVault(profile, network.chain, [network.accounts.rich]);
  const transaction = { id: 'e'.repeat(64), signedAt: 0, expiresAt: 0 };
  const unseen = payment(30, { result: 'signed', automatic: true, transaction });
  await writeLog(profile, [...payments(30), unseen, failedProposal(31)]);
  const path = join(profile, 'signing-log');
  const bytes = readFileSync(path);
  piecesOf(bytes)[10][100] ^= 1;
  rmSync(path);
  mkdirSync(path);

  const capstan = await launch();
  const { app, page } = capstan;
  await unlock(page);
  await press(page, 'Signing log');
  await expect(page.getByRole('alert')).toContainText('could not be read');
  rmSync(path, { recursive: true });
  writeFileSync(path, bytes);
  await press(page, 'Try again');
  await expect(page.getByRole('alert')).toContainText('1 record of the log is damaged');
  await shoot(capstan, 'list');
  await press(page, 'Dismiss');
  await expect(page.getByRole('alert')).toBeHidden();

  const rows = page.getByRole('list', { name: 'Entries' }).locator('> li');
  await expect(rows).toHaveCount(25);
  await expect(page.getByRole('button', { name: /Approve|Reject/ })).toHaveCount(0);
  await press(page, 'Older');
  await expect(rows).toHaveCount(6);
  await expect(button(page, 'Older')).toBeDisabled();
  await field(page, 'Search the log').fill('ORDER 30;');
  await expect(rows).toHaveCount(1);
  await press(page, 'Details');
  await press(page, 'Check again');
  await expect(page.getByRole('alert')).toContainText('does not know the chain');

  await field(page, 'Result').selectOption('failed');
  await expect(page.getByText('No entry matches')).toBeVisible();
  await field(page, 'Search the log').fill('');
  await press(page, 'Details');
  await expect(rows).toContainText([
    /It hands over your account.*1\.1.*order 31;.*3 more actions/s,
  ]);
  await shoot(capstan, 'proposal');
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(480, 560));
  await page.waitForFunction(() => innerWidth <= 480);
  await rows.evaluate((row) => row.scrollIntoView());
  await shoot(capstan, 'narrow');
});
