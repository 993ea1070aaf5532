import type { TextProtocol } from '../text.js';

/** `<id>`, or `<id:2>` for two digits. */
export const ID_SLOTS = /<id(?::(\d))?>/g;

/** In a protocol with no `set_ids`, `<id>` is plain text. */
export function fillSetId(text: string, { setIds }: Pick<TextProtocol, 'setIds'>, setId: number): string {
  if (!setIds) return text;
  return text.replace(ID_SLOTS, (_, width: string | undefined) =>
    String(setId).padStart(Number(width ?? 1), '0'),
  );
}

/** The protocol as one device on the serial line speaks it. */
export function withSetId(protocol: TextProtocol, setId: number): TextProtocol {
  if (!protocol.setIds) return protocol;
  const fill = (text: string): string => fillSetId(text, protocol, setId);
  const fillKeys = (table: TextProtocol['refused']): TextProtocol['refused'] =>
    table && Object.fromEntries(Object.entries(table).map(([text, entry]) => [fill(text), entry]));
  return {
    ...protocol,
    request: fill(protocol.request),
    done: protocol.done && fill(protocol.done),
    value: protocol.value?.map(fill),
    skip: protocol.skip?.map(fill),
    replies: protocol.replies?.map(fill),
    refused: fillKeys(protocol.refused),
    busy: fillKeys(protocol.busy),
    notices: fillKeys(protocol.notices),
  };
}
