import { globSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { importProblem, layersRule } from '../../scripts/lib/layers.ts';
import { ROOT } from '../../scripts/lib/paths.ts';

test.each([
  ['main/index.ts', 'electron'],
  ['main/shell/bridge.ts', '../../preload/channels.ts'],
  ['main/wallet/index.ts', '../road/queue/a.ts'],
  ['main/road/sign/a.ts', '../approve/b.ts'],
  ['main/road/logins/a.ts', '../../keys/vault.ts'],
  ['main/features/backup/a.ts', '../../keys/vault.ts'],
  ['main/review/rules/a.ts', '../features/b.ts'],
  ['main/common/errors.ts', '../../preload/contract/index.ts'],
  ['main/keys/file.ts', 'node:fs'],
  ['renderer/state/wallet.ts', '../../preload/contract/index.ts'],
  ['renderer/App.svelte', 'svelte'],
])('%s may import %s', (file, specifier) => expect(importProblem(file, specifier)).toBeNull());

test.each([
  ['main/wallet/index.ts', 'electron', /Only the shell/],
  ['main/cli/inspect.ts', 'electron/main', /Only the shell/],
  ['main/cli/inspect.ts', '../shell/host.ts', /cli comes before main\/shell/],
  ['main/review/rules/a.ts', '../../road/queue/a.ts', /review comes before main\/road/],
  ['main/road/queue/a.ts', '../../features/send/b.ts', /road comes before main\/features/],
  ['main/road/review/a.ts', '../sign/b.ts', /review comes before main\/road\/sign/],
  ['main/road/review/a.ts', '../../keys/vault.ts', /Only the link/],
  ['main/features/send/a.ts', '../../keys/private-key.ts', /Only the link/],
  ['main/wallet/state.ts', '../keys/contents.ts', /Only the link/],
  ['main/wallet/index.ts', '../extras/a.ts', /extras has no place/],
  ['main/road/extras/a.ts', '../parse/b.ts', /road\/extras has no place/],
  ['main/protocol/client.ts', '../../test/network/chain.ts', /shares only/],
  ['preload/index.ts', 'node:events', /nothing but Electron/],
  ['preload/contract/state.ts', '../../main/common/errors.ts', /shares only/],
  ['renderer/App.svelte', '../main/common/url.ts', /shares only/],
  ['renderer/App.svelte', 'fs', /no Node/],
  ['renderer/App.svelte', 'electron', /Only the shell/],
])('%s may not import %s', (file, specifier, why) => {
  expect(importProblem(file, specifier)).toMatch(why);
});

test('the rule sees imports, re-exports and dynamic imports', () => {
  const code = `import 'electron';
    export * from 'electron';
    export { app } from 'electron';
    import('electron');
    export const fine = 1;`;
  const config = {
    plugins: { capstan: { rules: { layers: layersRule } } },
    rules: { 'capstan/layers': 'error' },
  };
  const messages = new Linter({ cwd: ROOT }).verify(code, config, join(ROOT, 'main/keys/a.js'));
  expect(messages.map(({ line }) => line)).toEqual([1, 2, 3, 4]);
});

test('no file of main imports itself by way of others, not even for a type', () => {
  const cleared = new Set<string>();
  function visit(file: string, path: string[]) {
    if (path.includes(file))
      throw new Error([...path, file].map((it) => relative(ROOT, it)).join(' > '));
    if (cleared.has(file) || !file.startsWith(join(ROOT, 'main'))) return;
    const imports = readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']+\.ts)'/g);
    for (const [, target] of imports) visit(join(dirname(file), target), [...path, file]);
    cleared.add(file);
  }
  const files = globSync('main/**/*.ts', { cwd: ROOT });
  for (const file of files) visit(join(ROOT, file), []);
  expect(cleared.size).toBe(files.length);
});
