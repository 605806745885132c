import { SignerUnavailable } from '../transactions/signer.ts';

const PROBLEMS = {
  'ledger-not-found': [
    'No Ledger is connected.',
    'Plug it in, unlock it and open its Vaulta or EOS app.',
  ],
  'ledger-no-access': [
    'A Ledger is connected, but Capstan cannot open it.',
    'Quit other programs that use it, such as Ledger Live. On Linux, install Ledger’s udev rules.',
  ],
  'ledger-no-usb': [
    'Capstan could not load its USB support.',
    'On Linux, install the libraries libusb-1.0 and libudev.',
  ],
  'ledger-no-emulator': [
    'Capstan is set to use a Ledger emulator, and none answers.',
    'Start it, or go back to USB on the Ledger screen.',
  ],
  'ledger-emulator-offline': [
    'In offline mode Capstan opens no connection, not even to an emulator.',
    'Go back to USB on the Ledger screen, or turn offline mode off.',
  ],
  'ledger-disconnected': [
    'The Ledger was unplugged, or its app closed.',
    'Plug it in, open its Vaulta or EOS app and try again.',
  ],
  'ledger-silent': [
    'The Ledger does not answer.',
    'Unlock it, dismiss whatever is on its screen and try again.',
  ],
  'ledger-locked': ['The Ledger is locked.', 'Enter its PIN and try again.'],
  'ledger-wrong-app': [
    'The Vaulta or EOS app is not open on the Ledger.',
    'Open it and try again.',
  ],
  'ledger-rejected': ['You rejected it on the Ledger.', null],
  'ledger-stopped': [
    'Capstan stopped waiting for the Ledger.',
    'If the device still asks, reject it there.',
  ],
  'ledger-contract-data': [
    'Contract data is off on the Ledger, and this request needs it.',
    'In its app, open Settings and turn Contract data on. Then approve again.',
  ],
  'ledger-bad-data': [
    'The Ledger’s app could not read the request.',
    'Update the app and try again.',
  ],
  'ledger-bad-reply': [
    'The Ledger’s answer makes no sense.',
    'Check that its Vaulta or EOS app is open and up to date.',
  ],
  'ledger-bad-signature': [
    'The Ledger’s signature does not match this request and key, so it was discarded.',
    'Update its app. If it happens again, do not use this device.',
  ],
  'ledger-not-canonical': [
    'The Ledger’s signature has a form that the chain refuses, so it was discarded.',
    'Update its app and try again.',
  ],
} satisfies Record<string, [message: string, advice: string | null]>;

type ProblemCode = keyof typeof PROBLEMS;

const STATUSES: [ProblemCode, number[]][] = [
  ['ledger-rejected', [0x6985, 0x5501]],
  ['ledger-contract-data', [0x6987]],
  ['ledger-bad-data', [0x6a80, 0x6b00]],
  // The app itself sends 6982 only for an empty command; older firmware sends it while locked.
  ['ledger-locked', [0x5515, 0x6b0c, 0x6982, 0x6804]],
  ['ledger-wrong-app', [0x6e00, 0x6e01, 0x6d00, 0x6d02, 0x6511, 0x6700]],
];

export function ledgerProblem(code: ProblemCode): SignerUnavailable {
  const [message, advice] = PROBLEMS[code];
  return new SignerUnavailable(code, message, advice);
}

export function statusProblem(status: number): SignerUnavailable {
  const [code] = STATUSES.find(([, statuses]) => statuses.includes(status)) ?? [];
  if (code) return ledgerProblem(code);
  return new SignerUnavailable(
    'ledger-status',
    `The Ledger refused with the code ${status.toString(16).padStart(4, '0').toUpperCase()}.`,
    'Check that it is unlocked and that its Vaulta or EOS app is open.',
  );
}

export function otherDevice(path: string): SignerUnavailable {
  return new SignerUnavailable(
    'ledger-other-device',
    `This Ledger holds another key at ${path}.`,
    'Connect the Ledger that the key came from. If you use a passphrase, unlock it with that one.',
  );
}
