type Cleanup = () => unknown;

const fileCleanups: Cleanup[] = [];
let activeCleanups: Cleanup[] = [];

/** Registers a cleanup for the end of the test. Cleanups run in reverse order. */
export function onTestEnd(cleanup: Cleanup) {
  activeCleanups.push(cleanup);
}

/** Defers the cleanups that `setUp` registers until the file's last test has ended. */
export async function forAllTests<T>(setUp: () => T | Promise<T>) {
  const previous = activeCleanups;
  activeCleanups = fileCleanups;
  try {
    return await setUp();
  } finally {
    activeCleanups = previous;
  }
}

export const endTest = () => runCleanups(activeCleanups);
export const endAllTests = () => runCleanups(fileCleanups);

async function runCleanups(list: Cleanup[]) {
  for (const cleanup of list.splice(0).reverse()) await cleanup();
}
