import { portOpener } from '../../bridge/open-port.js';
import { createLog } from '../../common/log.js';
import type { Device } from '../../device/device.js';
import type { OpenPort } from '../../line/ports/port.js';
import { isBroadcast } from '../../profile/profile.js';
import type { DeviceConfig } from '../../config/config.js';
import { withoutSetupCommands, withDevice } from '../single-device.js';
import { isIdentifying, recordingText, type RecordedExchange, type RecordedControl } from './recording.js';
import { UserError } from '../../common/user-error.js';

/** A set that has said nothing to this many reads will say nothing to the rest. */
const MAX_SILENT_QUERIES = 3;
/** What the line keeps of one exchange. */
const MAX_ANSWER_BYTES = 1024;

export interface DeviceReport {
  /** YAML, in the format of `docs/recordings.md`. */
  readonly recording: string;
  readonly hasAnswered: boolean;
}

/** Sends each of a device's queries, and no command. `onQueried` gets the name of each control in turn. */
export async function createReport(
  device: DeviceConfig,
  onQueried: (control: string) => void,
): Promise<DeviceReport> {
  const config = withoutSetupCommands(device);
  const { profile, setId } = config;
  const controls = profile.controls.filter((control) => control.query && !isIdentifying(control));
  if (isBroadcast(profile, setId))
    throw new UserError("no device answers a broadcast. Give one device's --set-id");
  if (controls.length === 0) {
    throw new UserError(
      `${profile.id} has no queries, and a report changes nothing, so it has nothing to ask. Use av2mqtt send, which shows the bytes of a command and its answer`,
    );
  }

  const exchanges: RecordedExchange[] = [];
  const readings: RecordedControl[] = [];
  const hasAnswered = (): boolean =>
    readings.some((reading) => reading.exchanges.some(({ answer }) => answer.length > 0));
  const readAll = async (device: Device): Promise<void> => {
    for (const control of controls) {
      if (readings.length >= MAX_SILENT_QUERIES && !hasAnswered()) return;
      await device.query(control);
      if (!device.isOnline)
        throw new UserError('the port was lost, so there is no report. Check it, and try again');
      const value = device.state[control.name] ?? null;
      readings.push({ control: control.name, exchanges: exchanges.splice(0), value });
      onQueried(control.name);
    }
  };
  await withDevice(config, createLog('silent'), readAll, withRecorder(portOpener(config), exchanges));

  return { recording: recordingText(config, readings), hasAnswered: hasAnswered() };
}

/** Notes each request with all that follows it. */
function withRecorder(open: OpenPort, exchanges: RecordedExchange[]): OpenPort {
  let sentAt = 0;
  return async (listener) => {
    const port = await open({
      ...listener,
      onData(chunk) {
        const last = exchanges.at(-1);
        if (last) {
          last.answer = Buffer.concat([last.answer, chunk]).subarray(-MAX_ANSWER_BYTES);
          last.afterMs = performance.now() - sentAt;
        }
        listener.onData(chunk);
      },
    });
    return {
      ...port,
      write(request) {
        sentAt = performance.now();
        exchanges.push({ request, answer: Buffer.alloc(0), afterMs: 0 });
        port.write(request);
      },
    };
  };
}
