/** A profile can list several codes for one command or query. This remembers which one the device accepts. */
export class WorkingCodes {
  /** Keyed by the first code of each list, so its size is limited by the profile. */
  readonly #working = new Map<string, string>();

  /** Puts the code that last worked first. */
  inOrder<Entry extends { readonly code: string }>(entries: readonly [Entry, ...Entry[]]): readonly Entry[] {
    const working = this.#working.get(entries[0].code);
    if (working === undefined) return entries;
    return entries.toSorted((a, b) => Number(b.code === working) - Number(a.code === working));
  }

  remember(entries: readonly [{ readonly code: string }, ...unknown[]], code: string): void {
    if (entries.length > 1) this.#working.set(entries[0].code, code);
  }

  forget(entries: readonly [{ readonly code: string }, ...unknown[]]): void {
    this.#working.delete(entries[0].code);
  }
}
