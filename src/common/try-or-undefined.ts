/** For an action that is expected to fail at times, such as reading a file that may not exist. */
export function tryOrUndefined<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
