import { portOpener } from '../../bridge/open-port.js';
import { createLog } from '../../common/log.js';
import type { Device } from '../../device/device.js';
import type { OpenPort } from '../../line/ports/port.js';
import { isBroadcast } from '../../profile/profile.js';
import type { DeviceConfig } from '../../config/config.js';
import { withDevice, withoutSetupCommands } from '../single-device.js';
import { isIdentifying, recordingText, type RecordedControl, type RecordedExchange } from './recording.js';
import { UserError } from '../../common/user-error.js';

/** Give up if the device answers none of this many first queries. */
const MAX_SILENT_QUERIES = 3;
/** As much as the serial line keeps of one exchange. */
const MAX_ANSWER_BYTES = 1024;

export interface DeviceReport {
  /** YAML, in the format of `docs/recordings.md`. */
  readonly recording: string;
  readonly hasAnswered: boolean;
}

/** Sends each of a device's queries, and no command. `onQueried` gets the name of each control in turn. */
export async function createReport(
  deviceConfig: DeviceConfig,
  onQueried: (control: string, fraction: number) => void,
  signal?: AbortSignal,
): Promise<DeviceReport> {
  const config = withoutSetupCommands(deviceConfig);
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
  const results: RecordedControl[] = [];
  const hasAnswered = (): boolean =>
    results.some((result) => result.exchanges.some(({ answer }) => answer.length > 0));
  const queryAll = async (device: Device): Promise<void> => {
    for (const control of controls) {
      if (results.length >= MAX_SILENT_QUERIES && !hasAnswered()) return;
      signal?.throwIfAborted();
      await device.queryOnce(control);
      if (!device.isOnline)
        throw new UserError('the port was lost, so there is no report. Check it, and try again');
      const value = device.state[control.name] ?? null;
      results.push({ control: control.name, exchanges: exchanges.splice(0), value });
      onQueried(control.name, results.length / controls.length);
    }
  };
  await withDevice(config, createLog('silent'), queryAll, withRecorder(portOpener(config), exchanges));

  return { recording: recordingText(config, results), hasAnswered: hasAnswered() };
}

/** Wraps a port, to add each request and the bytes that follow it to `exchanges`. */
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
