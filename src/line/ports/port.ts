/** An open connection to a serial line, local or over the network. */
export interface Port {
  readonly write: (bytes: Buffer) => void;
  /** True for a serial server, whose connection can stop passing data while the serial line still works. */
  readonly isRemote?: boolean;
  /** A problem that may not matter for this device, with its fix. The port is used all the same. */
  readonly warning?: string | undefined;
  readonly close: () => Promise<void>;
}

export interface PortListener {
  readonly onData: (chunk: Buffer) => void;
  /**
   * `cause` includes the fix. `isHangUp` means that a server closed the connection, but is still reachable.
   */
  readonly onLost: (cause: string, isHangUp?: boolean) => void;
}

/** Rejects with an error whose message gives the cause and the fix. */
export type OpenPort = (listener: PortListener) => Promise<Port>;

/** The port does not exist. After a loss, that is no news. */
export class MissingPortError extends Error {}
