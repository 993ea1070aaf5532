/** Remembers which of several codes for one thing this set takes. */
export class WorkingCodes {
  /** By the profile's first code, so it holds no more than the profile does. */
  readonly #working = new Map<string, string>();

  /** The one that worked last comes first. */
  inOrder<Entry extends { readonly code: string }>(entries: readonly [Entry, ...Entry[]]): readonly Entry[] {
    const working = this.#working.get(entries[0].code);
    if (working === undefined) return entries;
    return entries.toSorted((a, b) => Number(b.code === working) - Number(a.code === working));
  }

  remember(entries: readonly [{ readonly code: string }, ...unknown[]], code: string): void {
    if (entries.length > 1) this.#working.set(entries[0].code, code);
  }
}
