import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { systemClock } from '../../common/clock.ts';
import { toProblem } from '../../common/errors.ts';
import { revealHiddenInLine } from '../../review/visible-text.ts';
import { type Brought, readRequestFile, readText } from '../../road/parse/files/reader.ts';
import { isLinkArgument } from '../arguments.ts';
import { REFUSED, type Terminal, write } from '../terminal.ts';
import { createInspector, type Inspection } from './inspection.ts';
import { linesOf, withJsonJoined } from './lines.ts';
import { readOptions } from './options.ts';
import { describe, describeInOneLine } from './print.ts';

/** What no file is called: JSON, a long word of hex or base64, or text with a link in it. */
const CONTENT = /^\s*[{["<]|\n|^[\w-]{40,}$|\w:\/*[\w-]{40}/;

async function readTarget(target: string, cwd: string): Promise<Brought> {
  const path = resolve(cwd, target);
  const isText = isLinkArgument(target) || (CONTENT.test(target) && !existsSync(path));
  return isText ? readText(target) : readRequestFile(path);
}

/** Returns the exit status: 2 if anything was refused. */
export async function inspect(args: string[], cwd: string, terminal: Terminal): Promise<number> {
  const asJson = args.includes('--json');

  async function print(
    inspection: Inspection,
    describeIt: (inspection: Inspection) => string,
  ): Promise<void> {
    await write(
      terminal.stdout,
      `${asJson ? JSON.stringify(inspection.report) : describeIt(inspection)}\n`,
    );
  }

  async function refuse(error: unknown, forPeople: NodeJS.WritableStream): Promise<number> {
    const { code, message, advice } = toProblem(error);
    if (asJson) await write(terminal.stdout, `${JSON.stringify({ error: { code, message } })}\n`);
    else
      await write(
        forPeople,
        `${revealHiddenInLine(`Refused (${code}): ${message} ${advice ?? ''}`.trimEnd())}\n`,
      );
    return REFUSED;
  }

  try {
    const options = readOptions(args, cwd);
    const inspectOne = await createInspector(
      { clock: systemClock, fetch: globalThis.fetch },
      options,
    );
    const { target } = options;
    if (target !== '-') {
      await print(await inspectOne(await readTarget(target, cwd)), describe);
      return 0;
    }
    let status = 0;
    for await (const line of withJsonJoined(linesOf(terminal.stdin))) {
      try {
        await print(await inspectOne(readText(line)), describeInOneLine);
      } catch (error) {
        status = await refuse(error, terminal.stdout);
      }
    }
    return status;
  } catch (error) {
    return refuse(error, terminal.stderr);
  }
}
