import { request, type RequestOptions } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect } from 'expect';
import { Bridge } from '../../src/bridge/bridge.js';
import { loadConfig } from '../../src/config/load.js';
import { parseJson } from '../../src/common/text.js';
import { PAGE_HEADER, type Job } from '../../src/frontend/api.js';
import { Frontend } from '../../src/frontend/server/frontend.js';
import { onTestEnd } from './cleanup.js';
import { createMemoryLog, eventually, required } from './helpers.js';

/** Asks as the page does, unless `headers` says otherwise. An empty header is left out. */
export function pageClient(url: string) {
  function ask(
    path: string,
    body?: object | string,
    { headers, ...options }: Omit<RequestOptions, 'headers'> & { headers?: Record<string, string> } = {},
  ) {
    const given = Object.entries({ [PAGE_HEADER]: '1', ...headers }).filter(([, value]) => value !== '');
    const settings = { method: body ? 'POST' : 'GET', headers: Object.fromEntries(given), agent: false };
    return new Promise<{ status?: number; headers: object; text: string; json: unknown }>(
      (resolve, reject) => {
        request(url, { ...settings, path: `/${path}`, ...options }, (response) => {
          text(response).then((content) => {
            const { statusCode: status, headers: responseHeaders } = response;
            resolve({ status, headers: responseHeaders, text: content, json: parseJson(content) });
          }, reject);
        })
          .on('error', reject)
          .end(typeof body === 'object' ? JSON.stringify(body) : body);
      },
    );
  }
  const waitFor = <T>(path: string, expected: Record<string, unknown>) =>
    eventually(async () => {
      const { json } = await ask(path);
      expect(json).toMatchObject(expected);
      return json as T;
    });
  return { url, ask, waitFor, waitForJob: (status: Job['status']) => waitFor<Job>('api/job', { status }) };
}

/** The bridge and its page in this process. */
export async function startPage(configPath: string) {
  const logs = createMemoryLog();
  const loaded = loadConfig(configPath);
  const bridge = new Bridge(loaded.config, logs.log);
  const page = new Frontend(logs.log);
  onTestEnd(async () => {
    await page.releasePorts();
    await page.close();
    await bridge.stop();
  });
  bridge.start();
  await page.update({ ...loaded, bridge });
  return { ...pageClient(await required(page.url)), logs };
}
