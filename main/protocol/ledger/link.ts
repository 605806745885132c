/** An open connection to one device. */
export interface Link {
  /** One command, and its reply with the status. Rejects if the device goes away. */
  exchange(apdu: Buffer): Promise<Uint8Array>;
  /** Must also work while a reply is awaited. */
  close(): Promise<void>;
}

/** A device that is present but not yet opened. */
export type Plug = () => Promise<Link>;
