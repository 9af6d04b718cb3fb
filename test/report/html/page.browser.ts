// Not part of `npm test`, as it needs Chromium: see docs/html-report.md.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { findChromium } from '../../../scripts/find-chromium.ts';
import { appWith, wasmcheck } from '../../cli/harness.ts';
import { appWithPackages, importing, shop } from './projects.ts';

let browser: Browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
});
afterAll(() => browser?.close());

/** Opens the project's report. `incidents` gets each request, error and dialog after the page's own request. */
async function open(cwd, options = {}) {
  const { stderr } = wasmcheck(cwd, '--format=html', '--output=report.html', '--sdk=embedded', '--allow-incomplete');
  expect(stderr).toBe('');
  const url = pathToFileURL(path.join(cwd, 'report.html')).href;
  const page = await browser.newPage(options);
  onTestFinished(() => page.close());
  const incidents = [];
  page.on('request', (request) => request.url() === url || incidents.push(request.url()));
  page.on('console', (message) => incidents.push(message.text()));
  page.on('pageerror', (error) => incidents.push(error.message));
  page.on('dialog', (dialog) => incidents.push(dialog.message()) && dialog.dismiss());
  await page.goto(url);
  const places = () => page.locator('.finding:visible .place span:first-of-type').allTextContents();
  return { page, incidents, places };
}

test('filters by package, rule and severity, and loads nothing', async () => {
  const { page, incidents, places } = await open(shop());
  expect(await page.textContent('h1')).toBe('The code will not build for WebAssembly');
  expect(await places()).toHaveLength(4);
  await page.click('summary:has-text("Never called")');
  expect(await places()).toHaveLength(5);
  await page.selectOption('[name=rule]', 'dart-html');
  expect(await places()).toEqual(['lib/main.dart:1:1', 'package:player/lib.dart:1:1']);
  await page.selectOption('[name=package]', 'player');
  expect(await places()).toEqual(['package:player/lib.dart:1:1']);
  expect(await page.textContent('output')).toBe('1 of 5 shown');
  await page.selectOption('[name=severity]', 'warning');
  expect(await places()).toEqual([]);
  expect(await page.isVisible('.no-match')).toBe(true);
  await page.click('text=Show all');
  expect(await places()).toHaveLength(4);
  await page.click('summary:has-text("Never called")');
  expect(await places()).toHaveLength(5);
  expect(incidents).toEqual([]);
});

test('the picture selects a package, and a finding opens the page of its rule', async () => {
  const { page, places } = await open(shop());
  await page.selectOption('[name=rule]', 'dart-js');
  await page.click('svg:visible [data-select-package=store]');
  expect(await places()).toEqual(['package:store/lib.dart:1:24']);
  expect(await page.textContent('.finding:visible .place')).toContain('risk');
  expect(await page.isVisible('#rule-legacy-condition .page')).toBe(false);
  await page.click('.finding:visible .place a');
  expect(await page.isVisible('#rule-legacy-condition >> text=Why it breaks')).toBe(true);
});

test('can be read without scripts', async () => {
  const { page, places } = await open(shop(), { javaScriptEnabled: false });
  expect(await places()).toHaveLength(4);
  await page.click('summary:has-text("Never called")');
  expect(await places()).toHaveLength(5);
  expect(await page.isVisible('form')).toBe(false);
});

test('hostile paths, package names and source lines stay text', async () => {
  const name = '"><img src=x onerror=alert(1)>';
  const file = '<svg onload=alert(2)>&amp;.dart';
  const line = "import 'dart:html'; // </pre></script><script>alert(3)</script><link rel=stylesheet href=x><!--";
  const main = `${importing(name)}\nimport '${file}';\nimport '<iframe src=x>.dart';`;
  const { page, incidents, places } = await open(
    appWithPackages({ [name]: line }, main, { [`lib/${file}`]: `${line}\u202e` }),
  );
  expect(await places()).toEqual([`lib/${file}:1:1`, `package:${name}/lib.dart:1:1`]);
  expect(await page.locator('.frame').allTextContents()).toEqual([`${line}\\u202e`, line]);
  expect(await page.textContent('#problems')).toContain('<iframe src=x>.dart');
  expect(await page.textContent('#plan')).toContain(name);
  await page.locator('svg a', { hasText: name }).click();
  expect(await places()).toEqual([`package:${name}/lib.dart:1:1`]);
  expect(await page.locator('img, iframe, link, [onload], [onerror]').count()).toBe(0);
  expect(await page.locator('script').count()).toBe(1);
  expect(incidents).toEqual([]);
});

test('the policy stops markup that would get in', async () => {
  const cwd = appWith('');
  const { page } = await open(cwd);
  const report = path.join(cwd, 'report.html');
  const intruder = `<script>document.title = 'ran'</script><img src="dot.svg"><style>h1 { display: none }</style>`;
  fs.writeFileSync(path.join(cwd, 'dot.svg'), '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>');
  fs.appendFileSync(report, intruder);
  await page.reload();
  expect(await page.title()).toBe('app: The code builds for WebAssembly');
  expect(await page.isVisible('h1')).toBe(true);
  expect(await page.locator('img').evaluate((image) => image.naturalWidth)).toBe(0);
});

/** Runs in the page: the lowest WCAG contrast of any text against what lies behind it. */
function lowestContrast() {
  const luminance = (colour) =>
    colour
      .match(/[\d.]+/g)
      .slice(0, 3)
      .map((channel) => (channel <= 10 ? channel / 3294.6 : ((channel / 255 + 0.055) / 1.055) ** 2.4))
      .reduce((sum, channel, index) => sum + channel * [0.2126, 0.7152, 0.0722][index], 0);
  const behind = (element) => {
    if (element.matches('text')) return getComputedStyle(element.previousElementSibling).fill;
    const colour = getComputedStyle(element).backgroundColor;
    return colour === 'rgba(0, 0, 0, 0)' ? behind(element.parentElement) : colour;
  };
  const ratios = [...document.body.querySelectorAll(':not(script, title)')]
    .filter((element) => [...element.childNodes].some((node) => node.data?.trim()))
    .map((element) => {
      const { fill, color } = getComputedStyle(element);
      const pair = [element instanceof SVGElement ? fill : color, behind(element)].map(luminance);
      return (Math.max(...pair) + 0.05) / (Math.min(...pair) + 0.05);
    });
  return { ratio: Math.min(...ratios), isDark: luminance(behind(document.body)) < 0.5 };
}

test.each(['light', 'dark'])('all text has a contrast of 4.5 in %s', async (colorScheme) => {
  for (const cwd of [shop(), appWith(''), appWith("import 'gone.dart';")]) {
    const { ratio, isDark } = await (await open(cwd, { colorScheme })).page.evaluate(lowestContrast);
    expect(ratio).toBeGreaterThan(4.5);
    expect(isDark).toBe(colorScheme === 'dark');
  }
});

test('hundreds of findings start folded, and fit a phone', async () => {
  const names = Array.from({ length: 40 }, (_, index) => `a_package_with_a_rather_long_name_${index}`);
  const source = `import 'dart:html'; // ${'long '.repeat(60)}\n`.repeat(9);
  const cwd = appWithPackages(Object.fromEntries(names.map((name) => [name, source])), importing(...names));
  const { page, places } = await open(cwd, { viewport: { width: 375, height: 700 } });
  expect(await page.locator('.package:visible').count()).toBe(40);
  expect(await places()).toEqual([]);
  await page.selectOption('[name=package]', names[7]);
  expect(await places()).toHaveLength(9);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  const overflowing = await page
    .locator('svg text')
    .evaluateAll((labels) =>
      labels.filter((label) => label.getBBox().width > label.previousElementSibling.getBBox().width),
    );
  expect(overflowing).toEqual([]);
});
