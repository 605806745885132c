import { isBuiltin } from 'node:module';
import { posix, relative, sep } from 'node:path';
import type { Rule } from 'eslint';
import { ROOT } from './paths.ts';

/** The folders of main/, lowest first. Each imports only from itself and from those before it. */
const LAYERS = [
  'common',
  'protocol',
  'store',
  'keys',
  'review',
  'road',
  'features',
  'wallet',
  'cli',
  'shell',
  'index.ts',
];

/** The same within main/road/. */
const STEPS = [
  'parse',
  'source.ts',
  'logins',
  'context.ts',
  'resolve',
  'review',
  'approve',
  'sign',
  'deliver',
  'log',
  'queue',
];

/** The link, the commands that make, import or back up keys, and the file that opens the vault. */
const MAY_IMPORT_KEYS =
  /^main\/(keys\/|road\/logins\/|features\/(keys|import|backup|vault|new-account)\/|wallet\/parts\.ts$)/;

const MAY_IMPORT_ELECTRON = /^(main\/shell\/|main\/index\.ts$|preload\/index\.ts$)/;

/** Why `file`, a path from the project's root, may not import `specifier`; null if it may. */
export function importProblem(file: string, specifier: string): string | null {
  if (/^electron($|\/)/.test(specifier)) {
    return MAY_IMPORT_ELECTRON.test(file) ? null : 'Only the shell and the preload use Electron.';
  }
  if (specifier.startsWith('.')) {
    return localProblem(file, posix.join(posix.dirname(file), specifier));
  }
  if (file.startsWith('preload/')) return 'The preload imports nothing but Electron.';
  if (file.startsWith('renderer/') && isBuiltin(specifier)) return 'The page has no Node.';
  return null;
}

function localProblem(file: string, target: string): string | null {
  const [side = '', from = '', fromStep = ''] = file.split('/');
  const [targetSide, to = '', toStep = ''] = target.split('/');
  if (target.startsWith('preload/contract/')) return null;
  if (target === 'preload/channels.ts' && file.startsWith('main/shell/')) return null;
  if (target === 'package.json' && side === 'main') return null;
  if (side !== targetSide) return `${side}/ shares only preload/contract/ with the rest.`;
  if (side !== 'main') return null;
  if (to === 'keys' && !MAY_IMPORT_KEYS.test(file))
    return 'Only the link, wallet/parts.ts and the features that keep keys import main/keys.';
  return from === 'road' && to === 'road'
    ? orderProblem(STEPS, 'main/road/', fromStep, toStep)
    : orderProblem(LAYERS, 'main/', from, to);
}

function orderProblem(order: string[], parent: string, from: string, to: string): string | null {
  const unplaced = [from, to].find((name) => !order.includes(name));
  if (unplaced !== undefined) return `${parent}${unplaced} has no place in scripts/lib/layers.ts.`;
  return order.indexOf(to) > order.indexOf(from)
    ? `${parent}${from} comes before ${parent}${to}.`
    : null;
}

export const layersRule: Rule.RuleModule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const file = relative(ROOT, context.filename).replaceAll(sep, '/');
    const check = (node: Rule.Node): void => {
      const source = 'source' in node ? node.source : null;
      if (source?.type !== 'Literal' || typeof source.value !== 'string') return;
      const message = importProblem(file, source.value);
      if (message !== null) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
