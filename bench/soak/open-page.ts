import { setTimeout as delay } from 'node:timers/promises';
import type { Browser } from 'playwright-core';
import { openWebPage } from '../../test/system/support/web-page.js';

const VISIT_MS = 20_000;

export interface PageVisits {
  readonly count: number;
  /** Those in which the serial monitor showed traffic. */
  readonly withTraffic: number;
  readonly problems: readonly string[];
}

/** Keeps the web page open in Chromium, and watches one device after another. */
export async function visitDevices(
  browser: Browser,
  url: string,
  ids: readonly string[],
  isOver: () => boolean,
): Promise<PageVisits> {
  const { page, problems } = await openWebPage(url, browser);
  let count = 0;
  let withTraffic = 0;
  for (; !isOver(); count++) {
    await page.goto(`${url}#/devices/${ids[count % ids.length] ?? ''}`);
    await delay(VISIT_MS);
    if ((await page.locator('.frames li').count()) > 0) withTraffic++;
  }
  return { count, withTraffic, problems };
}
