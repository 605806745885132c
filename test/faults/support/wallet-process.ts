// The whole wallet in a process of its own. It reads one order a line and answers one line each.
import { createHook } from 'node:async_hooks';
import { writeSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { systemClock } from '../../../main/common/clock.ts';
import { toProblem } from '../../../main/common/errors.ts';
import { commandsOf } from '../../../main/wallet/commands.ts';
import { assembleParts } from '../../../main/wallet/parts.ts';
import { fakeDesktop } from '../../support/fake-desktop.ts';

const [profileDirectory, user] = process.argv.slice(2);
const ignore = () => undefined;

let steps = 0;
let kill: { step: number; microseconds: number } | undefined;

/** Node's pool carries the call out meanwhile, so the signal lands before, during or after it. */
function killSoon(microseconds: number) {
  const at = performance.now() + microseconds / 1000;
  while (performance.now() < at);
  process.kill(process.pid, 'SIGKILL');
}

// Sees every call to the file system without standing in its way.
createHook({
  init(_id, type) {
    if (type !== 'FSREQPROMISE' && type !== 'FILEHANDLECLOSEREQ') return;
    if (steps++ === kill?.step) setImmediate(killSoon, kill.microseconds);
  },
}).enable();

async function serve() {
  if (user) {
    process.setgid!(Number(user));
    process.setuid!(Number(user));
  }
  const fetch = () => Promise.reject(new Error('This wallet has no network.'));
  const host = { profileDirectory, clock: systemClock, fetch, desktop: fakeDesktop() };
  const parts = await assembleParts(host, { onChange: ignore, onAttention: ignore });

  const runCommand = commandsOf(parts);

  async function run(name, input) {
    const result = await runCommand(name, input);
    if (!result.ok) throw Object.assign(new Error(), { problem: result.problem });
    return result.value;
  }

  const orders = {
    unlock: ({ password }) => run('unlock', { password }),
    save: ({ keys: [text] }) => run('importKey', { text }),
    async import({ keys }) {
      const { importId } = await run('openImport', { contents: Buffer.from(keys.join('\n')) });
      await run('previewImport', { importId });
      await run('commitImport', { importId, switchOn: [], storeOwnerKey: false });
    },
    // Below the command, whose check of the password's strength takes longer to load than the wallet.
    password: ({ password, next }) => parts.vault.changePassword(password, next),
  };

  for await (const line of createInterface({ input: process.stdin })) {
    const order = JSON.parse(line);
    [steps, kill] = [0, order.kill];
    const problem = await orders[order.kind](order).then(
      () => null,
      (error) => error.problem ?? toProblem(error),
    );
    const keys = parts.store.contents()?.keys.length ?? null;
    writeSync(1, `${JSON.stringify({ problem, steps, keys })}\n`);
    if (kill) killSoon(0);
  }
  process.exit(0);
}

void serve();
