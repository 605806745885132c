// `tsc` and `eslint .` in one, for much less. Left to itself, ESLint checks the types
// that tsc has just checked, and starts again for each Svelte file, whose script it first rewrites.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ESLint } from 'eslint';
import * as svelte from 'svelte-eslint-parser';
import ts from 'typescript';
import { parser } from 'typescript-eslint';
import { ROOT } from './lib/paths.ts';

interface ParserOptions {
  filePath?: string;
  /** Set only in the one parse of a file that needs its types. */
  projectService?: boolean;
}

const typescript: { parseForESLint(code: string, options: object): unknown } = parser;
const SVELTE_FILES = {
  extension: 'svelte',
  isMixedContent: true,
  scriptKind: ts.ScriptKind.Deferred,
};

const outsidePage = createProgram('tsconfig.json');
const programs = [outsidePage, createProgram('renderer/tsconfig.json')];
const faults = [outsidePage, createProgram('test/network/dapp/page/tsconfig.json')].flatMap(
  (program) => ts.getPreEmitDiagnostics(program),
);
process.stdout.write(ts.formatDiagnostics(faults, ts.createCompilerHost({})));

const sharing = { ...parser, parseForESLint: parseWithTypes };
const eslint = new ESLint({
  cwd: ROOT,
  overrideConfig: [
    { files: ['**/*.ts'], ignores: ['**/*.svelte.ts'], languageOptions: { parser: sharing } },
    {
      files: ['**/*.svelte', '**/*.svelte.ts'],
      languageOptions: { parserOptions: { parser: sharing } },
    },
  ],
});
const results = await eslint.lintFiles(process.argv.length > 2 ? process.argv.slice(2) : '.');
process.stdout.write(await (await eslint.loadFormatter()).format(results));
if (faults.length > 0 || results.some(({ messages }) => messages.length > 0)) process.exitCode = 1;

function createProgram(configFile: string): ts.Program {
  const fail = ({ messageText }: ts.Diagnostic): never => {
    throw new Error(ts.flattenDiagnosticMessageText(messageText, '\n'));
  };
  const config = ts.getParsedCommandLineOfConfigFile(
    join(ROOT, configFile),
    { allowNonTsExtensions: true },
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic: fail },
    undefined,
    undefined,
    [SVELTE_FILES],
  );
  if (!config) throw new Error(`${configFile} cannot be read.`);
  const own = new Set(config.fileNames);
  const host = ts.createCompilerHost(config.options);
  host.readFile = (path) =>
    own.has(path) && /\.svelte(\.ts)?$/.test(path) ? scriptOf(path) : ts.sys.readFile(path);
  return ts.createProgram(config.fileNames, config.options, host, undefined, config.errors);
}

/** The TypeScript that Svelte's parser makes of a file. */
function scriptOf(path: string): string {
  let script = '';
  const parseForESLint = (code: string, options: ParserOptions): unknown => {
    if (options.projectService) script = code;
    return typescript.parseForESLint(code, { ...options, projectService: false });
  };
  svelte.parseForESLint(readFileSync(path, 'utf8'), {
    filePath: resolve(path),
    parser: { ...parser, parseForESLint },
    projectService: true,
    extraFileExtensions: ['.svelte'],
  });
  return script;
}

function parseWithTypes(code: string, options: ParserOptions): unknown {
  const { projectService, filePath = '' } = options;
  if (!projectService) return typescript.parseForESLint(code, options);
  const program = programs.find((each) => each.getSourceFile(filePath)?.text === code);
  if (!program) throw new Error('No tsconfig.json covers this file, or it has just changed.');
  return typescript.parseForESLint(code, {
    ...options,
    projectService: false,
    programs: [program],
  });
}
