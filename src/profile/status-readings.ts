import type { Driver, StatusMessage } from '../drivers/driver.js';
import { deviceNumberIn } from './numbers.js';
import type { Control, ControlReply } from './profile.js';
import { isKnownValue, pickBytes } from './reading.js';

/** What a status message says about one control. */
export interface StatusReading {
  readonly control: Control;
  readonly reply: ControlReply;
  readonly data: string;
  /**
   * - `certain`: the control knows the value, or has its own field in the message.
   * - `unlisted`: no control knows the value, and only this one could have it.
   * - `doubtful`: no control knows the value, and the message may be about something else.
   */
  readonly certainty: 'certain' | 'unlisted' | 'doubtful';
}

type Match = Omit<StatusReading, 'certainty'>;

/** Controls can share a `reply`, and only the value tells Denon's `Z2ON`, `Z2CD` and `Z250` apart. */
export function readingsIn(
  message: StatusMessage,
  controls: readonly Control[],
  radix: Driver['radix'],
): StatusReading[] {
  const matches = controls.flatMap((control): Match[] => {
    const { reply } = control;
    const data = reply && message.get(reply.template);
    return reply && data !== undefined && pickBytes(data, reply.reading) !== undefined
      ? [{ control, reply, data }]
      : [];
  });
  const rate = (chosen: readonly Match[], certainty: StatusReading['certainty']): StatusReading[] =>
    chosen.map((each) => ({ ...each, certainty }));

  const certain = matches.filter(
    ({ control, reply, data }) => isField(reply) || isKnownValue(control, reply.reading, data, radix),
  );
  if (certain.length > 0) return rate(certain, 'certain');

  // `Z2MU<value>` goes before `Z2<value>`.
  const longest = Math.max(...matches.map(({ reply }) => reply.template.length));
  const closest = matches.filter(({ reply }) => reply.template.length === longest);
  const outOfRange = closest.filter(
    ({ control, data }) =>
      control.type === 'number' && deviceNumberIn(data, control.template, radix) !== undefined,
  );
  if (outOfRange.length > 0) return rate(outOfRange, 'unlisted');
  // `MVMAX 80` is no volume.
  const named = closest.filter(({ control }) => control.type !== 'number');
  if (closest.length === 1) return rate(named, 'unlisted');
  return rate(
    named.filter(({ control }) => control.type !== 'switch'),
    'doubtful',
  );
}

function isField({ template, reading }: ControlReply): boolean {
  return reading.bytes !== undefined || /<any>.*<value>.*<any>/.test(template);
}
