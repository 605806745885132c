export const VAULT_FILE = 'vault';
export const SETTINGS_FILE = 'settings.json';
/** All that is sealed with a wallet's keys, and so goes with it when it is set aside. */
export const SEALED_FILES = /vault|^signing-log|^overview\.cache/i;
