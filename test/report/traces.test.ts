import { expect, test } from 'vitest';
import { render as html } from '../../src/report/html.ts';
import { render as sarif } from '../../src/report/sarif.ts';
import { render as text } from '../../src/report/text.ts';
import { finding, HOSTILE, inDependency, PLAIN, report } from './reports.ts';

const step = (path, line, message) => ({ path, line, column: 3, message });
const SOURCE = step('lib/bridge.dart', 4, 'dartify() gives doubles');
const cast = (line, source = SOURCE) =>
  finding({
    code: 110,
    severity: 'warning',
    message: 'a cast',
    line,
    trace: [source, step('lib/main.dart', line, 'cast')],
  });

test('many findings with one source are folded under it, and others stand alone', async () => {
  const findings = [...[1, 2, 3, 4, 5].map((line) => cast(line)), cast(6, { ...SOURCE, line: 9 })];
  expect((await text(report(findings), PLAIN)).split('\n').slice(3, 8)).toEqual([
    '  lib/main.dart:6:1 warning: a cast (110)',
    '  lib/bridge.dart:4:3 is the source of 5 risks: dartify() gives doubles',
    '    lib/main.dart:1:1 warning: a cast (110)',
    '    lib/main.dart:2:1 warning: a cast (110)',
    '    ... and 3 more from this source in 1 file',
  ]);
  expect((await text(report(findings), { ...PLAIN, verbose: true })).match(/warning: a cast/g)).toHaveLength(6);
});

test("--verbose lists the steps as text, a dependency's by URI", async () => {
  const trace = [step('/cache/ids/lib/src/read.dart', 2, HOSTILE), SOURCE];
  const shown = await text(report([inDependency('ids', { severity: 'warning', trace })]), { ...PLAIN, verbose: true });
  expect(shown).toContain('step 1: package:ids/src/read.dart:2:3 \\u001b');
  expect(shown).toContain('step 2: lib/bridge.dart:4:3 dartify() gives doubles');
});

test('SARIF has a code flow, whose steps outside the repository lie at the finding', () => {
  const [result] = JSON.parse(sarif(report([cast(7, step('/cache/a.dart', 2, 'read'))]), PLAIN)).runs[0].results;
  const steps = result.codeFlows[0].threadFlows[0].locations.map(({ location: { physicalLocation, message } }) => [
    physicalLocation.artifactLocation.uri,
    message.text,
  ]);
  expect(steps).toEqual([
    ['lib/main.dart', 'At /cache/a.dart:2:3: read'],
    ['lib/main.dart', 'cast'],
  ]);
});

test('the page lists the steps, escaped', () => {
  expect(html(report([cast(7, { ...SOURCE, message: '<b>' })]), PLAIN)).toContain(
    '<code>lib/bridge.dart:4:3</code> &#60;b&#62;',
  );
});
