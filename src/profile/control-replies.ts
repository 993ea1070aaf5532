import type { DecodeHints, Driver, Reply, Request } from '../drivers/driver.js';
import { oncePerRequest } from '../drivers/per-request.js';
import { queriesOf, valueSetBy } from './parse-code.js';
import { asStepDirection, type Control, type Value } from './profile.js';
import { decodeValue } from './reading.js';
import { readingsIn, type StatusReading } from './status-readings.js';

/** What a request is about. A query has no value. */
interface Subject {
  readonly control?: Control;
  readonly value?: Value;
}

/** The driver, extended to use each control's own `reply` and `done`. */
export function withControlReplies(
  driver: Driver,
  controls: readonly Control[],
  standbyEnable: string | undefined,
): Driver {
  if (controls.every(({ reply, done }) => reply === undefined && done === undefined)) return driver;

  function subjectOf({ code, isQuery, control: name }: Omit<Request, 'setId'>): Subject {
    for (const control of controls.filter((each) => each.name === (name ?? each.name))) {
      if (isQuery && hasQuery(control, code)) return { control };
      const value = isQuery ? undefined : valueSetBy(code, control, driver);
      if (value !== undefined) return { control, value };
    }
    return {};
  }

  const prepare = oncePerRequest((request) => {
    const subject = subjectOf(request);
    return { ...subject, ownRequest: { ...request, done: subject.control?.done } };
  });

  function statusReadings(
    received: Buffer,
    { setId }: Request,
    { isQuiet = false }: DecodeHints,
  ): StatusReading[] {
    const messages = driver.findStatusMessages?.(received, setId, isQuiet).messages ?? [];
    return messages.flatMap((message) => readingsIn(message, controls, driver.radix));
  }

  /** Waits for a value that each control with this query knows, until the port is quiet. */
  function answer(
    control: Control,
    code: string,
    readings: readonly StatusReading[],
    isQuiet = false,
  ): Reply | undefined {
    const others = new Map<string, string>();
    for (const sharing of controls.filter((each) => each.reply && hasQuery(each, code))) {
      const own = readings.filter((reading) => reading.control === sharing);
      const certain = own.findLast(({ certainty }) => certainty === 'certain');
      if (!certain && !isQuiet) return undefined;
      const data = (certain ?? own[0])?.data;
      if (data !== undefined) others.set(sharing.name, data);
    }
    const data = others.get(control.name);
    others.delete(control.name);
    return data === undefined ? undefined : { kind: 'done', data, others };
  }

  function confirmation(
    control: Control,
    value: Value,
    readings: readonly StatusReading[],
  ): Reply | undefined {
    const isConfirmed = readings.some(
      ({ control: reported, reply, data }) =>
        reported === control &&
        isResultOf(value, decodeValue(control, data, driver.radix, reply.reading), control),
    );
    return isConfirmed ? { kind: 'done' } : undefined;
  }

  return {
    ...driver,
    confirmsNothing: driver.confirmsNothing === true && !controls.some(hasOwnConfirmation),

    hasNoReply(code) {
      if (driver.hasNoReply?.(code) === true) return true;
      if (driver.confirmsNothing !== true) return false;
      const owners = controls.filter((control) => valueSetBy(code, control, driver) !== undefined);
      return owners.length > 0 ? !owners.some(hasOwnConfirmation) : code === standbyEnable;
    },

    isConfirmedByStatus({ code, control: name }) {
      const { control } = subjectOf({ code, isQuery: false, control: name });
      return control !== undefined && isConfirmedByStatus(control, driver);
    },

    decode(received, request, previousReply, hints = {}) {
      const { control, value, ownRequest } = prepare(request);
      const usual = driver.decode(received, ownRequest, previousReply, hints);
      if (!control?.reply || (!request.isQuery && !isConfirmedByStatus(control, driver))) return usual;
      const readings = statusReadings(received, request, hints);
      const own =
        value === undefined
          ? answer(control, request.code, readings, hints.isQuiet)
          : confirmation(control, value, readings);
      return own ?? (usual?.kind === 'refused' ? usual : undefined);
    },
  };
}

function hasQuery(control: Control, code: string): boolean {
  return queriesOf(control).some((query) => query.code === code);
}

function hasOwnConfirmation({ type, reply, done }: Control): boolean {
  return done !== undefined || (reply !== undefined && type !== 'sensor');
}

/** If there is a `done`, the exchange must wait for it, or it would confirm the next command. */
function isConfirmedByStatus({ reply, done }: Control, { confirmsNothing }: Driver): boolean {
  return reply !== undefined && done === undefined && confirmsNothing === true;
}

function isResultOf(sent: Value, reported: Value | null, { type }: Control): boolean {
  if (reported === null) return false;
  const isRelative =
    type === 'number' ? asStepDirection(sent) !== undefined : type === 'switch' && sent === 'TOGGLE';
  const isUnderWay = reported === (sent === 'ON' ? 'warming_up' : 'cooling_down');
  return isRelative || isUnderWay || reported === sent;
}
