import manifest from '../../package.json' with { type: 'json' };
import type { Windowless } from './arguments.ts';
import { REFUSED, type Terminal, write } from './terminal.ts';

const HELP = `Usage: capstan [--profile DIR] [LINK or FILE]
       capstan inspect LINK, FILE or - [--json] [--abi-dir DIR] [--node URL] [--chain ID] [--signer a@p]
       capstan check-backup FILE [--json]

Opens the wallet. If it is already running, hands it the request and exits.

  LINK           a signing request, such as esr:gmN…
  FILE           a file that holds one, as text or a QR picture, or a transaction in JSON or hex
  --profile DIR  keep the wallet's data in DIR; goes before the link
  --hidden       start in the tray, without the window
  --help         print this text
  --version      print the version

inspect prints the review of a request, without a window or keys.

  -              read one link or JSON transaction a line from standard input, and answer each
  --abi-dir DIR  take ABIs from DIR/<account>.json; without --node, use no network
  --node URL     ask this node instead of the chain's public ones
  --chain ID     the chain for a request that leaves it open
  --signer a@p   the account and permission for a request that leaves them open

check-backup lists what is in a file that the wallet can import. It prints no secret, and
takes a password from a prompt or the first line of standard input.

A refusal exits with status 2. With --json it prints {"error": {"code", "message"}}.
`;

/** Returns the exit status. */
export async function runWindowless(command: Windowless, terminal: Terminal): Promise<number> {
  switch (command.kind) {
    case 'help':
      await write(terminal.stdout, HELP);
      return 0;
    case 'version':
      await write(terminal.stdout, `${manifest.version}\n`);
      return 0;
    case 'inspect':
      return (await import('./inspect/index.ts')).inspect(command.args, command.cwd, terminal);
    case 'check-backup':
      return (await import('./check-backup.ts')).checkBackup(command.args, command.cwd, terminal);
    case 'refusal': {
      const { message, advice } = command.problem;
      await write(terminal.stderr, `${[message, advice].filter(Boolean).join(' ')}\n`);
      return REFUSED;
    }
  }
}
