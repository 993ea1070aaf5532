import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { onTestEnd } from '../../support/cleanup.js';
import type { HomeAssistant } from './home-assistant.js';

/** Chromium, which reaches nothing but loopback. */
export async function launchBrowser() {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-quic',
      '--disable-sync',
      // The frontend asks the internet for brand logos.
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
  onTestEnd(() => browser.close());
  return browser;
}

/** Opens a path of Home Assistant's frontend, such as `/config/devices/device/<id>`, logged in. */
export async function openInBrowser(
  { url, token }: HomeAssistant,
  path: string,
  width = 1280,
): Promise<Page> {
  const browser = await launchBrowser();
  const tokens = { hassUrl: url, access_token: token, expires: Number.MAX_SAFE_INTEGER };
  const page = await browser.newPage({
    baseURL: url,
    locale: 'en-US',
    viewport: { width, height: 900 },
    // The frontend reloads the page when its service worker takes over.
    serviceWorkers: 'block',
    storageState: {
      cookies: [],
      origins: [{ origin: url, localStorage: [{ name: 'hassTokens', value: JSON.stringify(tokens) }] }],
    },
  });
  await page.goto(path);
  await page.locator('home-assistant-main').waitFor({ state: 'attached' });
  await page.locator('#ha-launch-screen').waitFor({ state: 'detached' });
  return page;
}

/** Opens a player's dialog, as a tap on its card does. */
export async function openPlayer(page: Page, entityId: string) {
  await page.locator('home-assistant').evaluate((root, id) => {
    root.dispatchEvent(new CustomEvent('hass-more-info', { detail: { entityId: id } }));
  }, entityId);
  const dialog = page.locator('more-info-media_player');
  await dialog.waitFor();
  return dialog;
}

function findChromium(): string {
  const path = (process.env.PATH ?? '')
    .split(delimiter)
    .map((directory) => join(directory, 'chromium'))
    .find((candidate) => existsSync(candidate));
  if (!path) throw new Error('chromium is not on the PATH. On Debian: apt-get install chromium');
  return path;
}
