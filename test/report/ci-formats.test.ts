import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import Ajv from 'ajv-draft-04';
import * as fc from 'fast-check';
import { lexer, walkTokens } from 'marked';
import { describe, expect, test } from 'vitest';
import { render as github } from '../../src/report/github.ts';
import { render as gitlab } from '../../src/report/gitlab.ts';
import { render as markdown } from '../../src/report/markdown.ts';
import { prose } from '../../src/report/markdown-text.ts';
import { printable } from '../../src/report/printable.ts';
import { render as sarif } from '../../src/report/sarif.ts';
import { appWith, folderWith, wasmcheck } from '../cli/harness.ts';
import { HTML, imports, tangledApp } from '../cli/projects.ts';
import { finding, HOSTILE, inDependency, PLAIN, report } from './reports.ts';

const MARKS = `${HOSTILE}%0A::warning a=b,c::d ##[error]e \`\`\` \` <img src=x> [f](g) ![h](i) **j** _k_ ~l~ | @m #1 www.n.org {0} &amp;\\`;

function reportWith(text) {
  const fields = { message: text, help: text, path: text, uri: `package:${text}`, packageVersion: text };
  return report([finding(fields), inDependency(text, fields)], {
    packages: [{ name: text, chain: ['shop', text] }],
    problems: [{ kind: 'syntax', message: text, path: text }],
    unusedSuppressions: [{ kind: 'baseline', message: text, path: text }],
  });
}

/** The app, in a folder of a repository. */
function inRepository(app) {
  const repository = folderWith({ '.git/HEAD': '' });
  fs.cpSync(app, path.join(repository, 'apps/my shop'), { recursive: true });
  return path.join(repository, 'apps/my shop');
}

describe('SARIF', () => {
  const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
  const isUri = (text) => /^[\w!#$&'()*+,./:;=?@~-]*$/.test(text.replace(/%[\dA-F]{2}/g, ''));
  const formats = { uri: (text) => isUri(text) && URL.canParse(text), 'uri-reference': isUri, 'date-time': true };
  const validate = new Ajv({ strict: false, unicodeRegExp: false, formats }).compile(schema);
  const runOf = (text) => {
    validate(JSON.parse(text));
    expect(validate.errors).toBeNull();
    return JSON.parse(text).runs[0];
  };
  const runIn = (app) => runOf(wasmcheck(app, '--format=sarif').stdout);

  test('the schema is one that can fail', () => {
    expect(validate({ version: '2.1.0', runs: [{}] })).toBe(false);
  });

  test('a clean app is a successful run without results', () => {
    expect(runIn(appWith(''))).toMatchObject({ results: [], invocations: [{ executionSuccessful: true }] });
  });

  test("places findings in the repository, a dependency's on the line that brings it in", () => {
    const { results, tool } = runIn(inRepository(tangledApp()));
    const places = results.map(({ properties, locations: [{ physicalLocation: place }] }) =>
      [properties.package, place.artifactLocation.uri, place.region.startLine].join(' '),
    );
    expect([...new Set(places)]).toEqual([
      'app apps/my%20shop/lib/a.dart 1',
      'chart apps/my%20shop/pubspec.yaml 7',
      'storage_web apps/my%20shop/pubspec.yaml 8',
      'win apps/my%20shop/pubspec.yaml 6',
    ]);
    expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(
      results.map(({ ruleId }) => ruleId),
    );
    expect(results.at(-1).message.text).toMatch(/^In win 1.0.0, at package:win\/win.dart:1:1: dart:ffi/);
  });

  test('fingerprints tell twins apart, and outlast moved lines', () => {
    const printsOf = (source) => runIn(appWith(source)).results.map((one) => Object.values(one.partialFingerprints)[0]);
    const prints = printsOf(HTML + HTML);
    expect([new Set(prints).size, printsOf(`\n\n${HTML}\n${HTML}`)]).toEqual([2, prints]);
  });

  test('an incomplete check is no successful run', () => {
    const [invocation] = runIn(appWith(imports('gone.dart'))).invocations;
    expect(invocation).toMatchObject({ executionSuccessful: false, toolExecutionNotifications: [{ level: 'error' }] });
  });

  test("users' text makes no link or placeholder", () => {
    const text = sarif(reportWith(MARKS), PLAIN);
    expect(runOf(text).results[0].message.text).toContain(String.raw`\[f\](g) !\[h\](i)`);
    expect(runOf(text).results[0].message.text).toContain(' {{0}} ');
    expect(text.split('\n').map(printable).join('\n')).toBe(text);
  });
});

describe("GitLab's code quality report", () => {
  const entriesIn = (app, ...args) => JSON.parse(wasmcheck(app, '--format=gitlab', ...args).stdout);

  test('is an empty list for a clean app', () => {
    expect(wasmcheck(appWith(''), '--format=gitlab')).toEqual({ status: 0, stdout: '[]\n', stderr: '' });
  });

  test("places findings in the repository, a dependency's on the line that brings it in", () => {
    const entries = entriesIn(inRepository(tangledApp()));
    expect(entries[0]).toEqual({
      check_name: 'dart-html',
      description: expect.stringMatching(/^dart:html unsupported \(0\)\. Use package:web/),
      severity: 'blocker',
      fingerprint: expect.any(String),
      location: { path: 'apps/my shop/lib/a.dart', lines: { begin: 1 } },
    });
    expect(entries.at(-1)).toMatchObject({
      description: expect.stringMatching(/^In win 1.0.0, at package:win\/win.dart:1:1: dart:ffi/),
      location: { path: 'apps/my shop/pubspec.yaml', lines: { begin: 6 } },
    });
  });

  test('ranks a blocker over a risk, and that over a warning', () => {
    const findings = [finding(), finding({ impact: 'runtime' }), finding({ severity: 'warning' })];
    const entries = JSON.parse(gitlab(report(findings), PLAIN));
    expect(entries.map(({ severity }) => severity)).toEqual(['blocker', 'major', 'minor']);
  });

  test('fingerprints tell twins apart, and outlast moved lines', () => {
    const printsOf = (source) => entriesIn(appWith(source)).map(({ fingerprint }) => fingerprint);
    const prints = printsOf(HTML + HTML);
    expect([new Set(prints).size, printsOf(`\n\n${HTML}\n${HTML}`)]).toEqual([2, prints]);
  });

  test('two apps of a repository share no fingerprint', () => {
    const first = inRepository(tangledApp());
    const second = path.join(first, '../other');
    fs.cpSync(first, second, { recursive: true });
    const prints = [...entriesIn(first), ...entriesIn(second)].map(({ fingerprint }) => fingerprint);
    expect([prints.length, new Set(prints).size]).toEqual([20, 20]);
  });

  test('does not look clean after an incomplete check', () => {
    expect(entriesIn(appWith(`\n${imports('gone.dart')}`))).toMatchObject([
      { check_name: 'missing-file', severity: 'critical', location: { path: 'lib/main.dart', lines: { begin: 2 } } },
    ]);
  });

  test("users' text cannot drive a terminal", () => {
    const text = gitlab(reportWith(MARKS), PLAIN);
    expect(text.split('\n').map(printable).join('\n')).toBe(text);
  });
});

describe('annotations', () => {
  /** Reads a log as the runner does: a command a line, whose properties end at the next `::`. */
  const commandsOf = (log) =>
    log
      .trimEnd()
      .split(/\r\n?|\n/)
      .map((line) => {
        const [, level, pairs, message] = /^::(\w+) (.*?)::(.*)$/.exec(line);
        const properties = pairs.split(',').map((pair) => /^(\w+)=(.*)$/.exec(pair).slice(1).map(decodeURIComponent));
        return { level, ...Object.fromEntries(properties), message: decodeURIComponent(message) };
      });

  test('a clean app has none', () => {
    expect(wasmcheck(appWith(''), '--format=github')).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  test("mark the app's own lines, then each dependency once, and end with the plan", () => {
    const { status, stdout } = wasmcheck(inRepository(tangledApp()), '--format=github');
    expect(status).toBe(1);
    expect(commandsOf(stdout)).toMatchObject([
      { level: 'error', title: 'dart-html (0)', file: 'apps/my shop/lib/a.dart', line: '1', col: '1', endColumn: '20' },
      { level: 'error', title: 'win 1.0.0: 4 blockers', file: 'apps/my shop/pubspec.yaml', line: '6' },
      { title: 'chart 1.0.0: 3 blockers' },
      { title: 'storage_web 1.0.0: 2 blockers' },
      { level: 'notice', message: expect.stringContaining('\n1. Upgrade share 1.0.0, or replace it') },
    ]);
  });

  test('a long list is cut to what the runner keeps, and says so', () => {
    const findings = Array.from({ length: 300 }, (_, line) => inDependency('win', { line: line + 1 }));
    const [{ message }] = commandsOf(github(report(findings), PLAIN));
    const listed = message.match(/unsupported/g).length;
    expect(message.length).toBeLessThanOrEqual(4096);
    expect(message).toMatch(new RegExp(`\\n\\.\\.\\. and ${300 - listed} more$`));
  });

  test("users' text stays text", () => {
    const harmless = JSON.stringify(commandsOf(github(reportWith('TEXT'), PLAIN)));
    const log = github(reportWith(MARKS), PLAIN);
    const shown = JSON.stringify(printable(MARKS)).slice(1, -1);
    expect(JSON.stringify(commandsOf(log))).toBe(harmless.replaceAll('TEXT', shown));
    expect(log).not.toContain('##[');
  });
});

describe('Markdown', () => {
  const tokensOf = (text) => {
    const tokens = [];
    walkTokens(lexer(text), (token) => void tokens.push(token));
    return tokens;
  };
  const structureOf = (text) =>
    tokensOf(text)
      .filter(({ type }) => type !== 'text' && type !== 'codespan')
      .map(({ type, href }) => href ?? type);
  const bareTextOf = (text) =>
    tokensOf(text)
      .filter(({ type, tokens }) => type === 'text' && !tokens)
      .map(({ raw }) => raw)
      .join(' ');

  test('has the plan, and a block for each package that can be filed as it is', () => {
    const app = tangledApp();
    const { stdout } = wasmcheck(app, '--format=markdown');
    expect(stdout.match(/^#.*/gm)).toEqual([
      '# The code will not build for WebAssembly',
      '## Plan',
      '## Will not build',
      ...['app', 'chart', 'storage_web', 'win'].map((name) => `### \`${name} 1.0.0\``),
    ]);
    expect(stdout.split('## ').at(-1)).toMatch(
      /4 blockers in this package.*`app > share > win`.*package:win\/b.dart:1:1.*\]\(https:/s,
    );
    expect(stdout).not.toMatch(/\.cache|wasmcheck-cli-/);
  });

  test('gives a clean app its verdict', () => {
    expect(markdown(report([]), PLAIN)).toBe('# The code builds for WebAssembly\n\n6 files checked.\n');
  });

  test("users' text adds no element, link or mention", () => {
    const text = markdown(reportWith(MARKS), PLAIN);
    expect(structureOf(text)).toEqual(structureOf(markdown(reportWith('TEXT'), PLAIN)));
    expect(bareTextOf(text)).not.toMatch(/[@#<&*_~|]|www/);
    expect(text.split('\n').map(printable).join('\n')).toBe(text);
  });

  test('no sentence is anything but text and code', async () => {
    const pieces = [...'`` ()[]<>*_~\\.,:;!@#&a\n', '` ', ' `', 'www.a.b', 'http://a.b', '<b>', '**a**', ':smile:'];
    const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 14, size: 'max' }), (parts) => {
      const text = `A ${prose(parts.join(''))}`;
      expect(structureOf(text)).toEqual(['paragraph']);
      expect(bareTextOf(text)).toMatch(/^[Aa ().,:;]*$/);
    });
    await fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});
