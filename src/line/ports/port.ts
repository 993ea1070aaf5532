/** An open connection to a serial line, here or across the network. */
export interface Port {
  readonly write: (bytes: Buffer) => void;
  /** Its connection can go deaf while the line behind it works. */
  readonly isRemote?: boolean;
  readonly close: () => Promise<void>;
}

export interface PortListener {
  readonly onData: (chunk: Buffer) => void;
  /** The port is gone. `cause` also says what to do about it. A hang-up comes from a server that is still there. */
  readonly onLost: (cause: string, isHangUp?: boolean) => void;
}

/** Rejects with an error whose message gives the cause and the fix. */
export type OpenPort = (listener: PortListener) => Promise<Port>;
