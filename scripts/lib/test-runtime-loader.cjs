// Stands in for Electron's default app, which the test runtime lacks, so that `electron DIR ARGS`
// means the same on both.

// Playwright reaches Electron through this function, which Node 18 does not have.
process.getBuiltinModule ??= require;

const { mkdirSync } = require('node:fs');
const { join, resolve } = require('node:path');
const { app } = require('electron');

const folder = process.argv.slice(1).find((argument) => !argument.startsWith('-'));
if (folder === undefined) {
  console.log(`v${process.versions.electron}`);
  process.reallyExit(0);
}
const directory = resolve(folder);
const manifest = require(join(directory, 'package.json'));

// Even when started by hand, this runtime's default profile is not the person's real one.
const appData = resolve(process.execPath, '..', '..', 'test-profiles');
mkdirSync(appData, { recursive: true });
app.setPath('appData', appData);
app.setPath('userData', join(appData, manifest.productName));

process.defaultApp = true;
app.setName(manifest.productName);
app.setVersion(manifest.version);
app.setDesktopName(manifest.desktopName);
app.setAppPath(directory);
require(join(directory, manifest.main));
