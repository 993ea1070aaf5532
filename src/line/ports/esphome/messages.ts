import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import type { SerialSettings } from '../../../profile/profile.js';

// The few messages of ESPHome's API that a serial proxy needs. The ids and field numbers are those of its api.proto.

export const MESSAGE_ID = {
  hello: 1,
  helloReply: 2,
  disconnect: 5,
  disconnectReply: 6,
  ping: 7,
  pingReply: 8,
  deviceInfo: 9,
  deviceInfoReply: 10,
  configure: 138,
  received: 139,
  write: 140,
  subscribe: 144,
  result: 147,
  capabilities: 149,
  capabilitiesReply: 150,
} as const;

export interface Message {
  readonly id: number;
  readonly payload: Buffer;
}

/** From this version 1.x of the API, in ESPHome 2026.9, the board answers a subscription and the serial settings. */
export const API_WITH_RESULTS = 16;
/** From this one, the capabilities list the ports. Later firmware may leave them out of the device info. */
export const API_WITH_CAPABILITIES = 15;

/** The statuses of a result, by their number. */
const STATUSES = ['ok', 'ok', 'error', 'timeout', 'not supported', 'in use', 'invalid argument'] as const;
const PARITIES = { none: 0, even: 1, odd: 2 } as const;

export type Status = (typeof STATUSES)[number];
type Field = number | Buffer;

export function emptyMessage(id: number): Message {
  return { id, payload: Buffer.alloc(0) };
}

export function hello(clientName: string): Message {
  return message(MESSAGE_ID.hello, { 1: Buffer.from(clientName), 2: 1, 3: API_WITH_RESULTS });
}

/** `instance` is the port's position in the board's list, from 0. */
export function subscribe(instance: number): Message {
  return message(MESSAGE_ID.subscribe, { 1: instance });
}

export function configure(
  instance: number,
  { baudRate, parity, stopBits, dataBits }: SerialSettings,
): Message {
  return message(MESSAGE_ID.configure, {
    1: instance,
    2: baudRate,
    4: PARITIES[parity],
    5: stopBits,
    6: dataBits,
  });
}

export function write(instance: number, bytes: Buffer): Message {
  return message(MESSAGE_ID.write, { 1: instance, 2: bytes });
}

export function readApiVersion(helloReply: Buffer): { major: number; minor: number } {
  return { major: numberIn(helloReply, 1), minor: numberIn(helloReply, 2) };
}

export function readDeviceInfo(reply: Buffer): { version: string; portNames: string[] } {
  return { version: bytesIn(reply, 4).toString(), portNames: portNamesIn(reply, 25) };
}

export function readCapabilities(reply: Buffer): { portNames: string[] } {
  return { portNames: portNamesIn(reply, 4) };
}

export function readStatus(result: Buffer): Status {
  return STATUSES[numberIn(result, 3)] ?? 'error';
}

export function readReceived(payload: Buffer): { instance: number; bytes: Buffer } {
  return { instance: numberIn(payload, 1), bytes: bytesIn(payload, 2) };
}

function message(id: number, fields: Readonly<Record<number, Field>>): Message {
  const writer = new BinaryWriter();
  for (const [number, value] of Object.entries(fields)) {
    if (typeof value !== 'number') writer.tag(Number(number), WireType.LengthDelimited).bytes(value);
    else if (value !== 0) writer.tag(Number(number), WireType.Varint).uint32(value);
  }
  return { id, payload: Buffer.from(writer.finish()) };
}

/** Protobuf leaves out a field whose value is 0, such as the first port's instance and the status "ok". */
function numberIn(payload: Buffer, field: number): number {
  return valuesOf(payload, field).findLast((value) => typeof value === 'number') ?? 0;
}

function bytesIn(payload: Buffer, field: number): Buffer {
  return valuesOf(payload, field).findLast((value) => typeof value !== 'number') ?? Buffer.alloc(0);
}

function portNamesIn(payload: Buffer, field: number): string[] {
  const ports = valuesOf(payload, field).filter((value) => typeof value !== 'number');
  return ports.map((port) => bytesIn(port, 1).toString());
}

/** Throws if the payload is not valid protobuf. */
function valuesOf(payload: Buffer, wantedField: number): Field[] {
  const reader = new BinaryReader(payload);
  const values: Field[] = [];
  while (reader.pos < reader.len) {
    const [field, wireType] = reader.tag();
    if (field === wantedField && wireType === WireType.Varint) values.push(reader.uint32());
    else if (field === wantedField && wireType === WireType.LengthDelimited)
      values.push(Buffer.from(reader.bytes()));
    else reader.skip(wireType, field);
  }
  return values;
}
