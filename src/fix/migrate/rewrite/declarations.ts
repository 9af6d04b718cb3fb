// Signatures and class headers: legacy types in them, and `@JS` classes that become extension types.
import type { Edit } from '../../../../rules/fix.ts';
import { wordHash } from '../../../../wasm-runtime/word-filter.ts';
import { annotationsOf } from '../../../semantics/interop/annotations.ts';
import type { Annotation, Node, Span, TypeNode, TypeParameterNode } from '../../../syntax/ast.ts';
import { has, Modifier } from '../../../syntax/declaration-ast.ts';
import { walk } from '../../../syntax/walk.ts';
import type { Alias } from '../../../types/alias.ts';
import type { ClassInfo } from '../../../types/class-info.ts';
import type { Member } from '../../../types/member.ts';
import { counterpartOf, resolveType } from '../../../types/resolve-type.ts';
import type { Scope } from '../../../types/scope.ts';
import type { DartType } from '../../../types/type.ts';
import { isLegacy } from '../mapping/legacy.ts';
import { UNNAMED } from '../text/writer.ts';
import { boundarySignature } from './members/members.ts';
import type { LibraryPlan } from './rewriter.ts';
import { isLegacyPrefix, newTypeText } from './written-types.ts';

/** No extension type may declare these. */
const OBJECT_MEMBERS = ['toString', 'hashCode', 'runtimeType', 'noSuchMethod', '=='];

/** The edits of one declaration. */
class Editor {
  readonly edits: Edit[] = [];
  private readonly text: string;

  constructor(
    readonly plan: LibraryPlan,
    readonly scope: Scope,
  ) {
    this.text = plan.textOf(scope.file);
  }

  source({ start, end }: Span): string {
    const { starts, ends } = this.scope.file.unit.tokens;
    return this.text.slice(starts[start], ends[end - 1]);
  }

  replace({ start, end }: Span, text: string): void {
    const { starts, ends } = this.scope.file.unit.tokens;
    if (!text.includes(UNNAMED)) this.edits.push({ from: starts[start], to: ends[end - 1], text });
  }

  insert(token: number, text: string): void {
    const at = this.scope.file.unit.tokens.starts[token];
    this.edits.push({ from: at, to: at, text });
  }

  /** All after one token, to the end of another. */
  cut(before: number, last: number): void {
    const { ends } = this.scope.file.unit.tokens;
    this.edits.push({ from: ends[before], to: ends[last], text: '' });
  }

  /** With the white space after it. */
  remove({ start, end }: Span): void {
    const { starts, ends } = this.scope.file.unit.tokens;
    const to = ends[end - 1];
    this.edits.push({
      from: starts[start],
      to: to + (/^\s*/.exec(this.text.slice(to, starts[end]))?.[0].length ?? 0),
      text: '',
    });
  }

  renameTypes(...roots: readonly (Node | undefined)[]): void {
    let done = 0;
    for (const root of roots.filter((one) => one !== undefined).sort((a, b) => a.start - b.start)) {
      const named: Node[] = [];
      walk(root, (node) => named.push(node));
      for (const node of named.sort((a, b) => a.start - b.start)) {
        const text =
          node.kind === 'namedType' && node.start >= done
            ? newTypeText(this.plan.writer, this.scope, node, this.source(node))
            : undefined;
        if (text === undefined) continue;
        this.replace(node, text);
        done = node.end;
      }
    }
  }

  /** A type that need not change keeps its spelling. */
  retype(node: TypeNode | undefined, before: number, type: DartType): void {
    const { writer } = this.plan;
    if (!node) this.insert(before, `${writer.type(type)} `);
    else if (writer.type(writer.types.typeFor(resolveType(node, this.scope))) === writer.type(type))
      this.renameTypes(node);
    else this.replace(node, writer.type(type));
  }

  boundToJs(parameters: readonly TypeParameterNode[]): void {
    for (const parameter of parameters) {
      const { writer } = this.plan;
      const bound = parameter.bound ? writer.types.inJs(resolveType(parameter.bound, this.scope)) : writer.types.anyJs;
      this.replace(parameter, `${parameter.name} extends ${writer.type(bound)}`);
    }
  }

  annotations(
    metadata: readonly Annotation[],
    isDropped: (name: string, annotation: Annotation) => boolean = () => false,
  ): void {
    for (const annotation of metadata) {
      const { names, start } = annotation;
      if (isDropped(names[names.length - 1], annotation)) this.remove(annotation);
      else if (names.length === 2 && isLegacyPrefix(this.scope, names[0]))
        this.replace({ start: start + 1, end: start + 4 }, names[1]);
    }
  }
}

/** The token after a declaration's annotations. */
function firstToken({ node }: ClassInfo | Member): number {
  return Math.max(node.start, node.metadata.at(-1)?.end ?? 0);
}

/** A class without a constructor had an implicit one, which an extension type has not. Only a call shows the need. */
function isConstructed({ name, world }: ClassInfo): boolean {
  return world.names.program.files.some(
    (file) =>
      file.library.package?.origin === 'app' &&
      file.mayMention(wordHash(name)) &&
      file.unit.tokens.findWord(name).some((token) => file.unit.tokens.lexeme(token + 1) === '('),
  );
}

export function classEdits(plan: LibraryPlan, info: ClassInfo): Edit[] {
  const { node, scope } = info;
  const { types } = plan.writer;
  const editor = new Editor(plan, scope);
  if (!types.isMovingClass(info)) {
    editor.annotations(node.metadata);
    editor.renameTypes(...node.typeParameters, node.superclass, ...node.mixins, ...node.interfaces, ...node.onTypes);
    return editor.edits;
  }
  const { isAnonymous, jsName } = annotationsOf(info);
  const needsName = !isAnonymous && jsName !== '' && jsName !== info.name;
  editor.annotations(
    node.metadata,
    (name) => ['anonymous', 'staticInterop', 'trustTypes'].includes(name) || (name === 'JS' && !needsName),
  );
  editor.replace({ start: firstToken(info), end: node.nameToken }, 'extension type');
  editor.boundToJs(node.typeParameters);
  const written = [node.superclass, ...node.mixins, ...node.interfaces].flatMap((one) => one ?? []);
  const supertypes = written
    .map((one) => types.typeFor(resolveType(one, scope)))
    .filter((one) => one.kind !== 'interface' || one.info.coreName !== 'Object');
  const names = supertypes.map((one, index) =>
    one.kind === 'unknown' ? editor.source(written[index]) : plan.writer.type(one),
  );
  const { starts, ends } = scope.file.unit.tokens;
  const afterName = node.typeParameters.at(-1)?.end ?? node.nameToken;
  const hidden = info.constructors.has('_') ? '_wrap' : '_';
  const text = `.${hidden}(JSObject _) implements ${names.join(', ') || 'JSObject'} `;
  const hasNoConstructor =
    info.constructors.size === 0 &&
    !has(node, Modifier.Abstract) &&
    !annotationsOf(info).isStaticInterop &&
    isConstructed(info);
  editor.edits.push({ from: ends[afterName], to: starts[node.opening], text });
  if (hasNoConstructor) {
    const made = isAnonymous ? `${info.name}() : this._(JSObject());` : `external ${info.name}();`;
    editor.edits.push({ from: ends[node.opening], to: ends[node.opening], text: `\n  ${made}\n` });
  }
  return editor.edits;
}

export function aliasEdits(plan: LibraryPlan, { node, scope }: Alias): Edit[] {
  const editor = new Editor(plan, scope);
  editor.renameTypes(...node.typeParameters, node.type);
  return editor.edits;
}

function externalEdits(editor: Editor, member: Member): void {
  const { node, owner } = member;
  const { types } = editor.plan.writer;
  const type = boundarySignature({ types }, member);
  const whole = { start: node.metadata[0]?.start ?? node.start, end: node.end };
  if (node.kind === 'enumValue') return;
  if (owner && member.isInstanceMember && OBJECT_MEMBERS.includes(member.name)) {
    editor.remove(whole);
    return;
  }
  // Without named parameters, an external constructor calls a JavaScript class of that name.
  if (owner && node.kind === 'constructor' && node.parameters.length === 0 && annotationsOf(owner).isAnonymous) {
    editor.replace(
      { start: firstToken(member), end: node.end },
      `${owner.name}${node.name && `.${node.name}`}() : this._(JSObject());`,
    );
    return;
  }
  // `package:js` ignored a new name on an instance member of such a class.
  const keepsName =
    owner && member.isInstanceMember && types.isMovingClass(owner) && !annotationsOf(owner).isStaticInterop;
  editor.annotations(node.metadata, (name) => name === 'override' || (name === 'JS' && keepsName === true));
  if (!owner && annotationsOf(member).js === undefined) editor.insert(firstToken(member), '@JS()\n');
  if (!has(node, Modifier.External)) editor.insert(firstToken(member), 'external ');
  if (node.kind === 'variable') {
    const keyword = { start: node.nameToken - 1, end: node.nameToken };
    if (!node.type && editor.source(keyword) === 'var') editor.remove(keyword);
    editor.retype(node.type, node.nameToken, type);
    return;
  }
  editor.boundToJs(node.typeParameters);
  const returns = type.kind === 'function' && node.kind !== 'getter' ? type.returns : type;
  if (node.kind !== 'constructor' && node.kind !== 'setter')
    editor.retype(node.returnType, node.nameToken - (node.kind === 'method' ? 0 : 1), returns);
  for (const [index, parameter] of node.parameters.entries()) {
    const wanted = type.kind === 'function' ? counterpartOf(parameter, index, type)?.type : type;
    if (!wanted) continue;
    const keyword = { start: parameter.nameToken - 1, end: parameter.nameToken };
    if (parameter.keyword === 'var') editor.remove(keyword);
    // JavaScript never saw a default value, and the new interop rejects one.
    if (parameter.defaultValue) editor.cut(parameter.defaultValue.start - 2, parameter.defaultValue.end - 1);
    // The type of `void callback(int value)` includes its name.
    if (parameter.type && parameter.type.end > parameter.nameToken)
      editor.replace(parameter.type, `${editor.plan.writer.type(wanted)} ${parameter.name}`);
    else editor.retype(parameter.type, parameter.nameToken, wanted);
  }
}

export function signatureEdits(plan: LibraryPlan, member: Member): Edit[] {
  const { node, scope } = member;
  const editor = new Editor(plan, scope);
  const held = plan.held.get(member);
  if (plan.writer.types.isMovingMember(member)) externalEdits(editor, member);
  else if (node.kind === 'variable' && held && node.type) editor.replace(node.type, plan.writer.type(held.type));
  else if (node.kind !== 'enumValue') {
    editor.annotations(node.metadata);
    if (node.kind === 'variable') editor.renameTypes(node.type);
    else editor.renameTypes(node.returnType, ...node.typeParameters, ...node.parameters.map(({ type }) => type));
  }
  return editor.edits;
}

/** The legacy class that a class of the user's extends or implements. No Dart class can do that with an extension type. */
export function legacySupertypeOf({ writer: { types } }: LibraryPlan, info: ClassInfo): ClassInfo | undefined {
  if (types.isMovingClass(info) || info.node.kind === 'extensionType') return undefined;
  return info.supertypes
    .get()
    .all.map((one) => one.info)
    .find((one) => isLegacy(one.library) || types.isMovingClass(one));
}
