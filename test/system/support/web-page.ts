import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { AxeResults } from 'axe-core';
import { expect } from 'expect';
import type { Browser, Page } from 'playwright-core';
import { createTempFolder, required } from '../../support/helpers.js';
import { start } from '../../support/program.js';
import type { startSupervisor } from '../../support/supervisor.js';
import { launchBrowser } from './browser.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** `problems` collects script errors, breaches of the security policy, and requests to any other site. */
export async function openWebPage(url: string, launched?: Browser) {
  const browser = launched ?? (await launchBrowser());
  const page = await browser.newPage({ baseURL: url, permissions: ['clipboard-read'] });
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    if (message.type() === 'error' && !message.text().startsWith('Failed to load'))
      problems.push(message.text());
  });
  page.on('request', (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) problems.push(request.url());
  });
  await page.goto(url);
  return { page, problems, clipboard: () => page.evaluate(() => navigator.clipboard.readText()) };
}

/** Checks the view, with all of it unfolded, on a phone and a desktop and in both themes. */
export async function expectAccessible(page: Page) {
  await page.locator('details').evaluateAll((all: HTMLDetailsElement[]) => {
    for (const details of all) details.open = true;
  });
  await page.evaluate(AXE);
  for (const [width, colorScheme] of [
    [360, 'dark'],
    [1280, 'light'],
  ] as const) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    const { violations, passes } = await page.evaluate<AxeResults>('axe.run()');
    expect(violations.map(({ id, nodes }) => [id, nodes[0]?.html, nodes[0]?.failureSummary])).toEqual([]);
    expect(passes.map(({ id }) => id)).toContain('color-contrast');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  }
}

/** The built program as Home Assistant's app, with the options that Supervisor has at present. */
export async function startApp(supervisor: Awaited<ReturnType<typeof startSupervisor>>) {
  const cwd = createTempFolder({ 'options.json': JSON.stringify(supervisor.options) });
  const flags = ['--options', 'options.json', '-c', 'config.yaml', '--ingress-port', '0'];
  const app = start(['app', ...flags], { cwd, env: supervisor.env });
  supervisor.ingressPort = Number(required((await app.waitForOutput(/reaches it at http.*:(\d+)/))[1]));
  return app;
}
