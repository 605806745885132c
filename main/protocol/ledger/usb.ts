// Import this only when a device is wanted: it loads native code.
import UsbTransport, { getDevices } from '@ledgerhq/hw-transport-node-hid-noevents';
import type { Link, Plug } from './link.ts';
import { ledgerProblem } from './problems.ts';

export function usbPlugs(): Plug[] {
  return getDevices().map(({ path }) => async () => {
    try {
      return usbLink(await UsbTransport.open(path));
    } catch {
      throw ledgerProblem('ledger-no-access');
    }
  });
}

export function usbLink(transport: UsbTransport): Link {
  const device = transport.device as { pause(): void };
  return {
    exchange: (apdu) => transport.exchange(apdu),
    async close() {
      // The library closes only once a reply has come, and a person may never give one. Pausing
      // fails the read under way; it is repeated since a reply takes several reads.
      device.pause();
      const interrupting = setInterval(() => device.pause(), 50);
      try {
        await transport.close();
      } finally {
        clearInterval(interrupting);
      }
    },
  };
}
