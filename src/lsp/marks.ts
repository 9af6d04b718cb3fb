// From a project's result to what the editor underlines.

import path from 'node:path';
import {
  type Diagnostic,
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
  DiagnosticTag,
  Range,
} from 'vscode-languageserver/node';
import { ownCallOf, rankOf } from '../findings/consequence.ts';
import type { Finding, Report, ReportProblem, TraceStep } from '../findings/schema.ts';
import type { JudgedAnalysis } from '../policy/apply-policy.ts';
import { isWithin } from '../project/paths.ts';
import { pubspecPath } from '../project/pubspecs.ts';
import { type LinesOf, sourceLinesIn } from '../project/source-lines.ts';
import { adviceOf } from '../report/advice.ts';
import { printable } from '../report/printable.ts';
import { isBackground } from '../report/sections.ts';
import { groupBy } from '../report/text/folding.ts';
import { describeProblem, listed, releaseOf, tallyOf } from '../report/wording.ts';
import { editorRange } from './byte-order-mark.ts';
import { type DependencyLine, dependencyLineFinder } from './dependency-lines.ts';
import type { EditorFiles } from './editor-files.ts';
import type { LiveProject } from './live-project.ts';

export const SOURCE = 'wasmcheck';

/** A package can have thousands of findings, and its mark is sent again after edits of the pubspec. */
const MAX_RELATED = 50;
/** How a mistake in the configuration names its place. */
const PLACED_FAILURE = /^(.+?\.ya?ml):(\d+): (.*)$/s;

export interface Mark {
  /** Absolute. */
  path: string;
  diagnostic: Diagnostic;
  /** The findings behind the diagnostic: one in Dart code, a package's on a pubspec's line, and none for a problem. */
  findings: readonly Finding[];
  project: LiveProject;
}

function rangeOf({ line, column, endLine, endColumn }: Finding): Range {
  return Range.create(line - 1, column - 1, endLine - 1, endColumn - 1);
}

function pointOf({ line, column }: TraceStep): Range {
  return Range.create(line - 1, column - 1, line - 1, column - 1);
}

function severityOf({ severity }: Finding): DiagnosticSeverity {
  return severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
}

class Marker {
  private readonly linesOf: LinesOf;

  constructor(
    private readonly project: LiveProject,
    private readonly editor: EditorFiles,
    private readonly root: string,
  ) {
    this.linesOf = sourceLinesIn(root, editor.texts());
  }

  ofFailure(failure: string): Mark {
    const [, file = this.project.home, line = 1, cause = failure] = PLACED_FAILURE.exec(failure) ?? [];
    return this.onLine(file, Number(line), DiagnosticSeverity.Warning, `Nothing was checked. ${cause}`);
  }

  ofAnalysis(analysis: JudgedAnalysis): Mark[] {
    const { findings, problems, unchecked = [], unusedSuppressions = [] } = analysis.report;
    const isShownInPlace = ({ origin, path: file }: Finding): boolean =>
      origin === 'app' || this.editor.documentAt(this.absolute(file)) !== undefined;
    const unused = unusedSuppressions.flatMap(({ path: file, line, message }) =>
      line === undefined ? [] : this.onLine(file, line, DiagnosticSeverity.Hint, message),
    );
    for (const { diagnostic } of unused) diagnostic.tags = [DiagnosticTag.Unnecessary];
    return [
      ...findings.filter(isShownInPlace).map((finding) => this.ofFinding(finding, analysis)),
      ...findings.flatMap((finding) => this.ofOwnCall(finding, analysis)),
      ...this.ofDependencies(analysis),
      ...problems.map((problem) => this.ofProblem(problem, analysis.report)),
      ...unchecked.map(({ path: file, line = 1, message }) =>
        this.onLine(file, line, DiagnosticSeverity.Information, message),
      ),
      ...unused,
    ];
  }

  /** The calls that lead to the finding, then the steps of its value. */
  private stepsOf({ calls = [], trace = [] }: Finding): DiagnosticRelatedInformation[] {
    return [...calls, ...trace].map((step) => this.related(step.path, pointOf(step), step.message));
  }

  /** A dependency's certain failure, on the team's line that leads to it. */
  private ofOwnCall(finding: Finding, analysis: JudgedAnalysis): Mark[] {
    const call = finding.certain && finding.origin !== 'app' ? ownCallOf(finding) : undefined;
    if (!call) return [];
    const { start } = pointOf(call);
    const lineEnd = (this.linesOf(call.path)[start.line] ?? '').trimEnd().length;
    const diagnostic: Diagnostic = {
      range: this.inEditor(call.path, Range.create(start, { ...start, character: Math.max(start.character, lineEnd) })),
      severity: severityOf(finding),
      source: SOURCE,
      code: finding.rule,
      codeDescription: { href: finding.docsUrl },
      message: [`This will fail under Wasm, in ${releaseOf(finding)}: ${finding.message}`, adviceOf(finding, analysis)]
        .map(printable)
        .join('\n'),
      relatedInformation: [...this.stepsOf(finding), this.related(finding.path, rangeOf(finding), finding.message)],
    };
    return [{ path: this.absolute(call.path), diagnostic, findings: [finding], project: this.project }];
  }

  private ofFinding(finding: Finding, analysis: JudgedAnalysis): Mark {
    const steps = this.stepsOf(finding);
    const diagnostic: Diagnostic = {
      range: this.inEditor(finding.path, rangeOf(finding)),
      severity: severityOf(finding),
      source: SOURCE,
      code: finding.rule,
      codeDescription: { href: finding.docsUrl },
      message: `${printable(finding.message)}\n${printable(adviceOf(finding, analysis))}`,
      ...(steps.length > 0 && { relatedInformation: steps }),
    };
    return { path: this.absolute(finding.path), diagnostic, findings: [finding], project: this.project };
  }

  private ofDependencies(analysis: JudgedAnalysis): Mark[] {
    const lineOf = dependencyLineFinder(analysis, this.project.home, this.linesOf);
    const placed = analysis.report.findings
      .filter(({ origin }) => origin !== 'app')
      .map((finding) => ({ finding, place: lineOf(finding) }));
    return groupBy(placed, ({ finding, place }) => `${releaseOf(finding)} ${place.line} ${place.path}`).map((group) =>
      this.ofPackage(
        group.map(({ finding }) => finding),
        group[0].place,
        analysis,
      ),
    );
  }

  private ofPackage(all: Finding[], place: DependencyLine, { failOn = 'error' }: JudgedAnalysis): Mark {
    const findings = all.toSorted((a, b) => severityOf(a) - severityOf(b) || rankOf(a) - rankOf(b));
    const rules = listed([...new Set(findings.map(({ rule }) => rule))], 3);
    const chain = place.chain.length > 2 ? ` (${place.chain.join(' > ')})` : '';
    const isMild = findings.every((finding) => isBackground(finding, { verbose: false, failOn }));
    const { diagnostic, ...mark } = this.onLine(
      place.path,
      place.line,
      isMild ? DiagnosticSeverity.Information : severityOf(findings[0]),
      `${releaseOf(findings[0])}${chain} has ${tallyOf(findings)} under Wasm: ${rules}`,
    );
    const relatedInformation = findings
      .slice(0, MAX_RELATED)
      .map((finding) => this.related(finding.path, rangeOf(finding), finding.message));
    return { ...mark, diagnostic: { ...diagnostic, relatedInformation }, findings };
  }

  /** Dart's own server already underlines a syntax error, so ours only says that findings may be missing. */
  private ofProblem(problem: ReportProblem, report: Report): Mark {
    const { kind, path: file, line, message } = problem;
    const isInText =
      file !== undefined &&
      line !== undefined &&
      (this.editor.documentAt(this.absolute(file)) !== undefined || this.isOwn(this.absolute(file)));
    const severity = kind === 'syntax' && isInText ? DiagnosticSeverity.Information : DiagnosticSeverity.Warning;
    const mark = isInText
      ? this.onLine(file, line, severity, `Not fully checked. ${message}`)
      : this.onLine(this.homeOf(problem, report), 1, severity, `Not fully checked. ${describeProblem(problem)}`);
    return { ...mark, diagnostic: { ...mark.diagnostic, code: kind } };
  }

  /** In a monorepo, the pubspec of the innermost member that holds the problem. */
  private homeOf({ path: file }: ReportProblem, { members = [] }: Report): string {
    const holders = members
      .map((member) => this.absolute(member.path))
      .filter((folder) => file !== undefined && folder !== this.root && isWithin(folder, this.absolute(file)));
    return holders.sort().map(pubspecPath).at(-1) ?? this.project.home;
  }

  private isOwn(file: string): boolean {
    return isWithin(this.root, file) && !file.slice(this.root.length).includes(`${path.sep}.`);
  }

  /** Marks a line's text, without its indentation. */
  private onLine(file: string, line: number, severity: DiagnosticSeverity, message: string): Mark {
    const text = this.linesOf(file)[line - 1] ?? '';
    const range = Range.create(line - 1, Math.max(0, text.search(/\S/)), line - 1, text.trimEnd().length);
    const diagnostic: Diagnostic = {
      range: this.inEditor(file, range),
      severity,
      source: SOURCE,
      message: printable(message),
    };
    return { path: this.absolute(file), diagnostic, findings: [], project: this.project };
  }

  private related(file: string, range: Range, message: string): DiagnosticRelatedInformation {
    return {
      location: { uri: this.editor.uriOf(this.absolute(file)), range: this.inEditor(file, range) },
      message: printable(message),
    };
  }

  private inEditor(file: string, range: Range): Range {
    return editorRange(this.editor.documentAt(this.absolute(file)), range);
  }

  private absolute(file: string): string {
    return path.resolve(this.root, file);
  }
}

export function marksOf(project: LiveProject, editor: EditorFiles): Mark[] {
  const { outcome } = project;
  if (outcome === undefined) return [];
  if (typeof outcome === 'string') return [new Marker(project, editor, project.root).ofFailure(outcome)];
  return new Marker(project, editor, outcome.root).ofAnalysis(outcome);
}
