import { expect, test } from 'vitest';
import { UNSTYLED } from '../../src/report/text/style.ts';
import { renderMarkdown } from '../../src/upgrade/render/markdown.ts';
import { renderText } from '../../src/upgrade/render/text.ts';
import { appOn } from './app.ts';
import { BLOCKED } from './pub-server.ts';

const bad = { code: BLOCKED };

/** `affected` maps a name to its versions with an advisory, or to the status with which the server refuses them. */
async function appWith(releases, affected, options) {
  const listings = Object.fromEntries(Object.keys(affected).map((name) => [name, { advisoriesUpdated: '2026-01-01' }]));
  const app = await appOn(releases, { deps: { a: '^1.0.0' }, locked: ['a 1.0.0'], listings, ...options });
  app.server.fault = ({ url }, response) => {
    const name = /(\w+)\/advisories$/.exec(url)?.[1];
    if (!name) return false;
    const versions = affected[name];
    if (!Array.isArray(versions)) return response.writeHead(versions).end();
    const subjects = [
      { package: { name, ecosystem: 'Pub' }, versions },
      { package: { name, ecosystem: 'npm' }, versions: ['3.0.0'] },
    ];
    const advisory = { id: `GHSA-${name}`, aliases: ['CVE-1'], summary: 'Leaks\x1b[2J <b>', affected: subjects };
    return response.end(JSON.stringify({ advisories: [advisory] }));
  };
  return app;
}

test('a release without an advisory is worth a major step, unless the advisory is ignored', async () => {
  const releases = { 'a 1.0.0': bad, 'a 2.0.0': {}, 'a 3.0.0': {} };
  for (const [pubspec, version] of [
    ['', '3.0.0'],
    ['ignored_advisories: [CVE-1]\n', '2.0.0'],
  ]) {
    const { to, advisories } = await (await appWith(releases, { a: ['1.0.0', '2.0.0'] }, { pubspec })).report();
    expect({ to, advisories }).toEqual({ to: { a: version }, advisories: undefined });
  }
});

test('one that cannot be avoided is named in each format and offline, and the others are still avoided', async () => {
  const releases = { 'a 1.0.0': bad, 'a 2.0.0': { deps: { b: 'any' } }, 'b 1.0.0': {}, 'b 1.1.0': {} };
  const app = await appWith(releases, { a: ['2.0.0'], b: ['1.1.0'] });
  const advice = await app.advise();
  expect(advice.report.versions.map(({ to }) => to)).toEqual(['2.0.0', '1.0.0']);
  expect(advice.report.advisories).toMatchObject([{ package: 'a', version: '2.0.0', id: 'GHSA-a' }]);
  for (const text of [renderText(advice, false, UNSTYLED), renderMarkdown(advice, false)]) {
    expect(text).toMatch(/Security advisories on the new versions\n.*a 2\.0\.0: GHSA-a `?Leaks/s);
    expect(text).not.toContain('\x1b');
  }
  expect((await app.report({ offline: true })).advisories).toEqual(advice.report.advisories);
});

test('advisories that cannot be read, and a discontinued package, are warnings', async () => {
  const listings = { a: { advisoriesUpdated: '2026-01-01', isDiscontinued: true, replacedBy: 'b' } };
  const { to, warnings } = await (await appWith({ 'a 1.0.0': bad, 'a 1.1.0': {} }, { a: 404 }, { listings })).report();
  expect([to, warnings.map(({ kind }) => kind)]).toEqual([{ a: '1.1.0' }, ['advisories-unknown', 'discontinued']]);
});
