import { type Abi, cachedPerAbi } from './abi.ts';
import { type Field, MAX_DEPTH, shapeOf } from './shape.ts';

const MAX_LAYOUT_LENGTH = 8192;

interface Writing {
  abi: Abi;
  text: string;
}

/**
 * The fields of an action as one canonical text, with aliases and bases resolved and the names of
 * types dropped: `to:name`, `keys:{key:public_key,weight:uint16}[]`, `memo:string?`, a binary
 * extension `by:name$`, a variant `value:(uint8|string)`. Null for an action that is unknown,
 * broken, recursive, huge or not a struct.
 */
export function actionLayout(abi: Abi, name: string): string | null {
  const type = abi.actions.get(name)?.type;
  return typeof type === 'string' ? structLayout(abi, type) : null;
}

const structLayout = cachedPerAbi((abi, type): string | null => {
  const shape = shapeOf(abi, type);
  const writing = { abi, text: '' };
  return shape.kind === 'struct' && writeFields(writing, shape.fields, 0) ? writing.text : null;
}, sizeOfLayout);

/** Until it is first compared, a text that was built piece by piece keeps all its pieces. */
function sizeOfLayout(layout: string | null): number {
  return 16 * (layout?.length ?? 0);
}

function write(writing: Writing, text: string): boolean {
  writing.text += text;
  return writing.text.length <= MAX_LAYOUT_LENGTH;
}

function writeFields(writing: Writing, fields: Field[], depth: number): boolean {
  return fields.every(({ name, type, isExtension }, index) => {
    // Unquoted, one field named `from:name,to` would pass for two.
    const label = /^[\w.]+$/.test(name) ? name : JSON.stringify(name);
    return (
      write(writing, `${index > 0 ? ',' : ''}${label}:`) &&
      writeType(writing, type, depth + 1) &&
      write(writing, isExtension ? '$' : '')
    );
  });
}

function writeType(writing: Writing, type: string, depth: number): boolean {
  if (depth > MAX_DEPTH) return false;
  const shape = shapeOf(writing.abi, type);
  switch (shape.kind) {
    case 'builtin':
      return write(writing, shape.name);
    case 'optional':
      return writeType(writing, shape.item, depth + 1) && write(writing, '?');
    case 'list':
      return writeType(writing, shape.item, depth + 1) && write(writing, `[${shape.length ?? ''}]`);
    case 'struct':
      return (
        write(writing, '{') && writeFields(writing, shape.fields, depth) && write(writing, '}')
      );
    case 'variant':
      return (
        write(writing, '(') &&
        shape.options.every(
          (option, index) =>
            write(writing, index > 0 ? '|' : '') && writeType(writing, option, depth + 1),
        ) &&
        write(writing, ')')
      );
    case 'broken':
      return false;
  }
}
