import { excerpt, isRecord, messageOf } from '../../common/text.js';
import { UserError } from '../../common/user-error.js';
import { InvalidFilesError } from '../../yaml/file-error.js';
import { callSupervisor } from './supervisor.js';

export type Options = Record<string, unknown>;

/**
 * Adds a device to the options that Supervisor keeps, unless `check` throws on the result. Returns the new options,
 * because Supervisor writes their file only when it starts the app.
 */
export async function addDeviceToOptions(
  env: NodeJS.ProcessEnv,
  device: object,
  check: (options: Options) => Promise<unknown>,
): Promise<Options> {
  const resolved = withDevice(await dataFrom(env, '/addons/self/options/config'), device);
  await check(resolved).catch((error: unknown) => {
    if (!(error instanceof InvalidFilesError)) throw error;
    throw notSaved(error.errors.map(({ message }) => message).join('\n'));
  });
  // These are the options as the user wrote them. Saving the resolved ones would replace each !secret with its value.
  const { options } = await dataFrom(env, '/addons/self/info');
  if (!isRecord(options)) throw notSaved("Supervisor did not give the app's options. Try again");
  await dataFrom(env, '/addons/self/options', { options: withDevice(options, device) });
  return resolved;
}

function withDevice(options: Options, device: object): Options {
  const devices: unknown[] = Array.isArray(options.devices) ? options.devices : [];
  const filledKeys = Object.entries(device).filter(([, value]) => value !== undefined);
  return { ...options, devices: [...devices, Object.fromEntries(filledKeys)] };
}

/** No message quotes Supervisor's own, which holds all of the options, with their passwords. */
async function dataFrom(env: NodeJS.ProcessEnv, path: string, body?: object): Promise<Options> {
  const { status, reply } = await callSupervisor(env, path, body).catch((error: unknown) => {
    throw notSaved(`cannot reach Supervisor: ${excerpt(messageOf(error))}. Try again`);
  });
  if (reply.result === 'ok') return isRecord(reply.data) ? reply.data : {};
  throw notSaved(
    `Supervisor refused it (status ${status}). Add the device on the app's Configuration tab. A model of your own goes in the app's config.yaml`,
  );
}

function notSaved(problem: string): UserError {
  return new UserError(`nothing was saved: ${problem}`);
}
