import SpeculosTransport from '@ledgerhq/hw-transport-node-speculos';
import type { Link } from './link.ts';
import { ledgerProblem } from './problems.ts';

/** Speculos, Ledger's emulator, or anything else on this computer that speaks its APDU protocol. */
export async function openEmulator(apduPort: number): Promise<Link> {
  const transport = await SpeculosTransport.open({ apduPort, host: '127.0.0.1' }).catch(() => {
    throw ledgerProblem('ledger-no-emulator');
  });
  return {
    async exchange(apdu) {
      // The library would wait for ever on a socket that closed between two commands.
      if (!transport.apduSocket.writable) throw ledgerProblem('ledger-disconnected');
      return (await transport.exchange(apdu)) as Uint8Array;
    },
    close: () => transport.close(),
  };
}
