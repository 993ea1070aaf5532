import { closeSync, openSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { ReadStream } from 'node:tty';

interface Native {
  open(columns: number, rows: number): { master: number; slave: number; pty: string };
}

// The package's own `open` reads the slave side too, and would steal the bridge's data.
const { requireBinary } = createRequire(import.meta.url)('@lydell/node-pty/requireBinary.js') as {
  requireBinary: (file: string) => Native;
};

const descriptors = new Set<number>();
const DEV_NULL = openSync('/dev/null', 'r');

/**
 * A child's `stdio` from descriptor 3 on. It would otherwise inherit each open pty,
 * and a pty hangs up only when its last holder lets go.
 */
export const stdioWithoutPtys = () =>
  Array.from({ length: Math.max(2, ...descriptors) - 2 }, (_, at) =>
    descriptors.has(at + 3) ? DEV_NULL : 'ignore',
  );

export interface Pty {
  /** What the bridge opens. */
  readonly path: string;
  /** The device's end of the cable. */
  readonly deviceEnd: ReadStream;
  readonly unplug: () => void;
}

/** A pseudo-terminal, behind the symlink `link` if one is given, as udev would make it. */
export function openPty(link?: string): Pty {
  const { master, slave, pty } = requireBinary('pty.node').open(80, 24);
  descriptors.add(master).add(slave);
  const deviceEnd = new ReadStream(master);
  deviceEnd.on('error', () => undefined);
  if (link !== undefined) symlinkSync(pty, link);
  let isPlugged = true;
  return {
    path: link ?? pty,
    deviceEnd,
    unplug() {
      if (!isPlugged) return;
      isPlugged = false;
      if (link !== undefined) rmSync(link, { force: true });
      deviceEnd.destroy();
      closeSync(slave);
      for (const descriptor of [master, slave]) descriptors.delete(descriptor);
    },
  };
}
