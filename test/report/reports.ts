import { Session } from '../../src/check/session.ts';
import { conclusionOf } from '../../src/findings/gate.ts';
import type { Finding, Report } from '../../src/findings/schema.ts';
import { reportSourcesOf } from '../../src/pipeline/report-sources.ts';
import { installedPath } from '../../src/project/installation.ts';
import { lazily } from '../../src/project/lazily.ts';
import type { RenderContext } from '../../src/report/formats.ts';

export const PLAIN: RenderContext = {
  root: '/nowhere',
  sources: reportSourcesOf('/nowhere'),
  failOn: 'error',
  allowIncomplete: false,
  suppressions: [],
  verbose: false,
  colour: false,
  // It holds none of the made-up findings, so their reports have no plan.
  program: lazily(() => new Session({ targets: [installedPath('examples/shop')], sdk: 'embedded' }).program),
};

/** Sets a terminal's title, clears it, breaks the line in three ways, and reverses what follows. */
export const HOSTILE = '\u001b]0;x\u0007\u009b2J\r\n\u2028\u202e';

export function finding(fields: Partial<Finding> = {}): Finding {
  return {
    code: 0,
    rule: 'html',
    severity: 'error',
    impact: fields.severity === 'warning' ? 'runtime' : 'build',
    message: 'dart:html unsupported',
    help: 'Use package:web.',
    docsUrl: 'https://example.com/html',
    package: 'shop',
    packageVersion: '1.0.0',
    origin: 'app',
    uri: 'package:shop/main.dart',
    path: 'lib/main.dart',
    line: 1,
    column: 1,
    endLine: 1,
    endColumn: 7,
    via: ['package:shop/main.dart'],
    ...fields,
  };
}

export function inDependency(name: string, fields: Partial<Finding> = {}): Finding {
  const uri = `package:${name}/${name}.dart`;
  return finding({
    package: name,
    packageVersion: '0.4.2',
    origin: 'dependency',
    uri,
    path: `/cache/${name}/lib/${name}.dart`,
    via: ['package:shop/main.dart', uri],
    ...fields,
  });
}

export function report(findings: Finding[], fields: Partial<Report> = {}): Report {
  return {
    schemaVersion: 1,
    ...conclusionOf(findings, fields.problems ?? []),
    findings,
    packages: [],
    problems: [],
    stats: { files: 6, bytes: 100, typeTests: { total: 0, unresolved: 0 } },
    ...fields,
  };
}
