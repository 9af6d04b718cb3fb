import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  LSPErrorCodes,
  Range,
  ResponseError,
  type TextEdit,
  uinteger,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { CODE_FIXES } from '../../rules/fixes.ts';
import { inCategory } from '../findings/categories.ts';
import type { Finding } from '../findings/schema.ts';
import { isDomUri, isLegacyUri } from '../fix/migrate/mapping/legacy.ts';
import { type EditorFiles, isDart } from './editor-files.ts';
import { type FixEdits, type FixRequest, fixEdits } from './fix-edits.ts';
import { ignoreInFile, ignoreInSiteFile, ignoreOnLine } from './ignore-edits.ts';
import type { LiveProject } from './live-project.ts';
import type { Mark } from './marks.ts';
import type { Messages } from './messages.ts';
import type { Publisher } from './publisher.ts';
import { importsIn } from './scan-text.ts';
import type { Workspace } from './workspace.ts';

const FIX_ALL = `${CodeActionKind.SourceFixAll}.wasmcheck`;
const MIGRATE = `${CodeActionKind.Source}.migrate.wasmcheck`;
export const ACTION_KINDS: string[] = [CodeActionKind.QuickFix, FIX_ALL, MIGRATE];

const WHOLE_FILE = Range.create(0, 0, uinteger.MAX_VALUE, 0);

/** What an action carries to the editor and back, until it is chosen. */
interface Deferred extends FixRequest {
  uri: string;
  version: number;
}

function mayHaveFix(finding: Finding): boolean {
  return CODE_FIXES.has(finding.code) || inCategory(finding, 'legacy-condition');
}

function isOwn({ findings }: Mark): boolean {
  return findings[0]?.origin === 'app';
}

/** Quick fixes, ignore comments and the move from the legacy web libraries. */
export class CodeActions {
  constructor(
    private readonly capabilities: ClientCapabilities,
    private readonly editor: EditorFiles,
    private readonly workspace: Workspace,
    private readonly publisher: Publisher,
    private readonly messages: Messages,
  ) {}

  /** Editors ask at every move of the cursor, and a fix takes a whole check to prove. So it is deferred if it can be. */
  async offer({ textDocument: { uri }, range, context }: CodeActionParams): Promise<CodeAction[]> {
    const document = this.editor.documentOf(uri);
    if (!document) return [];
    const isAskedFor = ({ kind = '' }: CodeAction): boolean =>
      context.only?.some((only) => only === '' || `${kind}.`.startsWith(`${only}.`)) ??
      kind === CodeActionKind.QuickFix;
    const all = [
      ...this.migrations(document, range),
      ...this.publisher.marksAt(uri, range).flatMap((mark) => (isOwn(mark) ? this.ofMark(mark, document) : [])),
      ...this.fixesOfFile(document),
    ].filter(isAskedFor);
    const keyOf = ({ title, data, edit }: CodeAction): string => JSON.stringify([title, data, edit]);
    const actions = [...new Map(all.map((action) => [keyOf(action), action])).values()];
    if (this.capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes('edit')) return actions;
    const proven: CodeAction[] = [];
    for (const { data, ...action } of actions) {
      const edits = data && (await this.plan(data)).edits;
      if (!edits) proven.push(action);
      else if (edits.size > 0) proven.push({ ...action, edit: this.workspaceEdit(edits) });
    }
    return proven;
  }

  async resolve(action: CodeAction): Promise<CodeAction> {
    if (!action.data) return action;
    const { edits, note } = await this.plan(action.data);
    // A fix of the whole file can run at every save, and what it leaves is still underlined.
    if (note && action.kind !== FIX_ALL) this.messages.inform(note);
    return edits.size > 0 ? { ...action, edit: this.workspaceEdit(edits) } : action;
  }

  private ofMark({ path, diagnostic, findings: [finding] }: Mark, document: TextDocument): CodeAction[] {
    const { code, rule, line, column } = finding;
    const { uri, version } = document;
    const common = { kind: CodeActionKind.QuickFix, diagnostics: [diagnostic] };
    const actions: CodeAction[] = [];
    if (mayHaveFix(finding)) {
      const data: Deferred = { uri, version, only: { path, finding: { code, line, column } }, unsafe: false };
      actions.push({ ...common, title: `Fix ${rule}`, isPreferred: true, data });
    }
    const ignores = [
      [`Ignore ${rule} here`, finding.site ? undefined : ignoreOnLine(document, line - 1, rule)],
      [
        `Ignore ${rule} in this file`,
        finding.site ? ignoreInSiteFile(document, path, rule) : ignoreInFile(document, rule),
      ],
    ] as const;
    for (const [title, edit] of ignores)
      if (edit) actions.push({ ...common, title, edit: this.workspaceEdit(new Map([[path, [edit]]])) });
    return actions;
  }

  private fixesOfFile({ uri, version }: TextDocument): CodeAction[] {
    const mark = this.publisher.marksAt(uri, WHOLE_FILE).find((one) => isOwn(one) && mayHaveFix(one.findings[0]));
    if (!mark) return [];
    const data: Deferred = { uri, version, only: { path: mark.path }, unsafe: false };
    return [{ title: "Fix this file's wasmcheck findings", kind: FIX_ALL, data }];
  }

  /** These go by the text and not by findings: legacy code is often in a file that only dart2js reaches, which has none. */
  private migrations(document: TextDocument, { start, end }: Range): CodeAction[] {
    const { uri, version } = document;
    const path = this.editor.pathOf(uri);
    if (!path || !isDart(path) || !this.projectOf(uri)) return [];
    const imports = importsIn(document).filter((one) => isLegacyUri(one.uri));
    if (imports.length === 0) return [];
    const title = `Migrate this file to ${imports.some((one) => isDomUri(one.uri)) ? 'package:web' : 'dart:js_interop'}`;
    const data: Deferred = { uri, version, only: { path }, unsafe: true };
    const here = imports.filter(({ range }) => range.start.line <= end.line && start.line <= range.end.line);
    const diagnostics = here.flatMap(({ range }) => this.publisher.marksAt(uri, range)).map((mark) => mark.diagnostic);
    return [
      ...(here.length > 0 ? [{ title, kind: CodeActionKind.QuickFix, diagnostics, data }] : []),
      { title, kind: MIGRATE, data },
    ];
  }

  private projectOf(uri: string): LiveProject | undefined {
    const path = this.editor.pathOf(uri);
    return (
      this.publisher.marksAt(uri, WHOLE_FILE).find(isOwn)?.project ??
      (path ? this.workspace.projectOf(path) : undefined)
    );
  }

  private async plan({ uri, version, only, unsafe }: Deferred): Promise<FixEdits> {
    const project = this.projectOf(uri);
    const isCurrent = (): boolean => this.editor.documentOf(uri)?.version === version;
    const result = project && isCurrent() && (await fixEdits({ only, unsafe }, project.options, this.editor));
    if (result && isCurrent()) return result;
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The file has changed since this fix was offered.');
  }

  /** With versions, an editor refuses edits for text that has moved on. */
  private workspaceEdit(edits: ReadonlyMap<string, TextEdit[]>): WorkspaceEdit {
    const documentChanges = [...edits].map(([path, own]) => ({
      textDocument: { uri: this.editor.uriOf(path), version: this.editor.documentAt(path)?.version ?? null },
      edits: own,
    }));
    if (this.capabilities.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
    return { changes: Object.fromEntries(documentChanges.map((change) => [change.textDocument.uri, change.edits])) };
  }
}
