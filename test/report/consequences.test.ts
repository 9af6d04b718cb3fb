import { describe, expect, test } from 'vitest';
import { conclusionOf } from '../../src/findings/gate.ts';
import { FORMATS } from '../../src/report/formats.ts';
import { renderUpdate } from '../../src/report/watch-update.ts';
import { finding, HOSTILE, inDependency, PLAIN, report } from './reports.ts';

const step = (path, line, own) => ({ path, line, column: 3, message: `step ${line}`, ...(own && { own }) });
const CALLS = [step('lib/main.dart', 9, true), step('lib/main.dart', 2, true), step('/cache/http/lib/a.dart', 5)];
const THROWS = { code: 115, impact: 'runtime', reach: 'used', calls: CALLS } as const;

const BLOCKER = inDependency('zip', { message: 'BLOCKER' });
const FAILURE = inDependency('http', { ...THROWS, certain: true, message: 'FAILURE' });
const DEAD = inDependency('hive', { ...THROWS, severity: 'warning', caught: true, message: 'DEAD' });
const RISK = finding({ code: 110, severity: 'warning', reach: 'used', message: 'RISK' });
const UNUSED = finding({ code: 9, impact: 'runtime', reach: 'unused', message: 'UNUSED' });
const ALL = [UNUSED, RISK, DEAD, FAILURE, BLOCKER];
const ORDER = ['BLOCKER', 'FAILURE', 'DEAD', 'RISK', 'UNUSED'];
const FOR_PEOPLE = ['text', 'markdown', 'html', 'github'];

const orderIn = (text) => [...new Set(text.match(new RegExp(ORDER.join('|'), 'g')))];

async function rendered(format, findings, context = {}, accepted = []) {
  const suppressed = accepted.length > 0 ? { comments: 0, configuration: 0, baseline: accepted.length } : undefined;
  const suppressions = accepted.map((one) => ({ finding: one, by: 'the baseline b.json' }));
  const whole = report(findings, { ...conclusionOf(findings, [], accepted), suppressed });
  return (await FORMATS[format]()).render(whole, { ...PLAIN, suppressions, ...context });
}

describe('the order', () => {
  test.each(['html', 'gitlab', 'sarif'])('%s has every finding, the gravest first', async (format) => {
    expect(orderIn(await rendered(format, ALL))).toEqual(ORDER);
  });

  test.each(['text', 'markdown', 'github'])('%s has one line for what is never called', async (format) => {
    const text = await rendered(format, ALL);
    expect(orderIn(text)).toEqual(ORDER.slice(0, -1));
    expect(text).toContain('Never called: 1 finding in your code (9)');
    expect(orderIn(await rendered(format, ALL, { verbose: true }))).toEqual(ORDER);
  });

  test('JSON keeps its own', async () => {
    expect(orderIn(await rendered('json', ALL))).toEqual(ORDER.toReversed());
  });

  test('an update has it too, and shows a finding that became certain', async () => {
    const update = (before, after) =>
      renderUpdate({ before: report(before), after: report(after), librariesChecked: 1, milliseconds: 0 }, PLAIN);
    expect(orderIn(await update([], ALL))).toEqual(ORDER.slice(0, -1));
    const uncalled = { ...FAILURE, certain: undefined, calls: undefined, reach: 'unused' };
    expect(await update([uncalled], [FAILURE])).toMatch(/^\+ .*FAILURE.*lib\/main.dart:2:3.*\n.*will fail/);
  });
});

describe('the verdict', () => {
  test('counts in one vocabulary', async () => {
    expect(await rendered('text', ALL)).toContain(
      'WebAssembly: 1 blocker, 1 certain failure, 1 dead feature, 1 risk, 1 never-called finding; 6 files',
    );
  });

  test.each([...FOR_PEOPLE, 'sarif'])('%s says that a failure without calls will fail', async (format) => {
    const ofPage = finding({ impact: 'runtime', certain: true, path: 'web/index.html', via: [] });
    expect(await rendered(format, [ofPage])).toContain('The code builds, and will fail');
  });

  test('doubts the build only for a crash that does not always happen', async () => {
    const crash = finding({ code: 138, severity: 'warning', impact: 'build' });
    expect(await rendered('text', [crash])).toContain('The code may not build');
    expect(await rendered('text', [crash], {}, [BLOCKER])).toContain('The code will not build');
    expect(await rendered('text', [{ ...BLOCKER, severity: 'warning' }])).toContain('The code will not build');
  });

  test.each(FOR_PEOPLE)('%s says why an error that is never called fails the check', async (format) => {
    expect(await rendered(format, [UNUSED])).toMatch(/1 finding in code that is never called.*broken.* would pass/);
    expect(await rendered(format, [UNUSED], { failOn: 'broken' })).not.toContain('would pass');
    expect(await rendered(format, [UNUSED, FAILURE])).not.toContain('would pass');
  });
});

describe('a certain failure', () => {
  test.each([...FOR_PEOPLE, 'gitlab', 'sarif'])("%s shows the app's last line on the way", async (format) => {
    expect(await rendered(format, [FAILURE])).toContain('reached from lib/main.dart:2:3');
  });

  test.each(['text', 'markdown', 'github'])(
    "%s folds neither it nor a warning through the team's code",
    async (format) => {
      const traced = inDependency('maps', { severity: 'warning', message: 'TRACED', trace: CALLS });
      const findings = [FAILURE, traced].flatMap((one) =>
        Array.from({ length: 30 }, (_, at) => ({ ...one, line: at + 1 })),
      );
      expect((await rendered(format, findings)).match(/FAILURE|TRACED/g)).toHaveLength(60);
    },
  );

  test("in the team's path package, it shows the app's line that enters the package", async () => {
    const path = 'packages/http/lib/http.dart';
    const calls = [CALLS[1], step('packages/http/lib/a.dart', 5, true), step(path, 1, true)];
    expect(await rendered('text', [{ ...FAILURE, path, calls }])).toContain('reached from lib/main.dart:2:3');
  });

  test("is annotated on the app's line", async () => {
    expect(await rendered('github', [FAILURE])).toMatch(/^::error [^:]*file=lib\/main.dart,line=2,col=3::/);
  });

  test('has its calls as a code flow', async () => {
    const [{ codeFlows }] = JSON.parse(await rendered('sarif', [FAILURE])).runs[0].results;
    const messages = codeFlows[0].threadFlows[0].locations.map(({ location }) => location.message.text);
    expect(messages).toEqual(['step 9', 'step 2', 'At package:http/a.dart:5:3: step 5']);
  });

  test.each(FOR_PEOPLE)("%s keeps users' text in a call as text", async (format) => {
    const calls = [{ ...CALLS[0], path: `${HOSTILE}.dart`, message: HOSTILE }];
    const text = await rendered(format, [{ ...FAILURE, calls }], {}, [{ ...DEAD, calls }]);
    expect(text).toContain('\\u001b');
    expect(['\u001b', '\u202e', '\r'].filter((mark) => text.includes(mark))).toEqual([]);
  });
});

describe('a baseline', () => {
  test.each(FOR_PEOPLE)('%s still says that the app will not build, or will fail', async (format) => {
    expect(await rendered(format, [], {}, [BLOCKER])).toContain('No new errors, but the code will not build');
    expect(await rendered(format, [], {}, [FAILURE])).toContain('No new errors, but the code builds, and will fail');
  });

  test('leaves the text empty if it accepts only risks', async () => {
    expect(await rendered('text', [], {}, [RISK])).toBe('');
  });

  test.each(['markdown', 'html'])('%s shows what is accepted and how much is left', async (format) => {
    const text = await rendered(format, [FAILURE], {}, [RISK, BLOCKER]);
    expect(text).toContain(
      'Accepted: 1 blocker, 1 risk in 2 packages. Left to mend, accepted or not: 1 blocker, 1 certain failure in 2 packages.',
    );
    expect(orderIn(text)).toEqual(['FAILURE', 'BLOCKER', 'RISK']);
  });
});
