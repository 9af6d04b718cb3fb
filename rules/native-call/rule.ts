import { admits, type Library } from '../../src/program/library.ts';
import type { Program } from '../../src/program/program.ts';
import { originsOf } from '../../src/semantics/origins.ts';
import { ancestorsOf, runsUnderWasm } from '../../src/semantics/reachability.ts';
import type { Expression, Identifier, Node, Property } from '../../src/syntax/ast.ts';
import { isCalled } from '../interop-declaration/check-uses.ts';
import type { CodeContext, Diagnostic, Rule, SyntaxContext } from '../rule.ts';
import { FILE_CLASSES, FILE_OPERATIONS, pickNativeNames, throwsUnderWasm } from './throwing-members.ts';
import { describeFork, type NativeImport, nativeImportsOf } from './wasm-choice.ts';

const NATIVE_CALL: Diagnostic = {
  code: 115,
  name: 'native-call',
  severity: 'warning',
  help: 'Choose the native file with dart.library.io, or the web file with dart.library.js_interop.',
  docsUrl: 'https://dart.dev/interop/js-interop/package-web#conditional-imports',
};

const CATCHES_UNSUPPORTED = ['UnsupportedError', 'Error', 'Object', 'dynamic'];

/** The top-level name that an expression is, if nothing but this import can have declared it. */
function importedName(context: CodeContext, { link }: NativeImport, node: Expression): string | undefined {
  const { facts, world, file } = context;
  const { prefix } = link.directive;
  if (node.kind !== 'identifier' && node.kind !== 'property') return undefined;
  const written = node.kind === 'identifier' ? undefined : node.target.kind === 'identifier' ? node.target.name : '';
  if (written !== prefix || facts.locals.has(node) || !admits(link.directive, node.name)) return undefined;
  const home =
    facts.members.get(node)?.library ??
    world.names.lookup(file.library, node.name, prefix).declarations[0]?.file.library;
  return home && home.sdkName === undefined ? undefined : node.name;
}

function isFile(context: CodeContext, source: NativeImport, node: Property): boolean {
  const owner = context.facts.members.get(node)?.owner;
  if (owner) return owner.library.sdkName === source.link.sdkName && FILE_CLASSES.includes(owner.name);
  const classes = originsOf(context, { expression: node.target, depth: 0 }, ({ expression }) =>
    expression.kind === 'call' ? importedName(context, source, expression.callee) : undefined,
  );
  return source.link.sdkName === 'io' && classes.some((name) => FILE_CLASSES.includes(name ?? ''));
}

/** The name of what throws here. */
function throwingUse(context: CodeContext, source: NativeImport, node: Identifier | Property): string | undefined {
  const { sdkName = '' } = source.link;
  const name = importedName(context, source, node);
  if (name)
    return throwsUnderWasm(sdkName, name) && (/^[a-z]/.test(name) || isCalled(context, node)) ? name : undefined;
  if (node.kind !== 'property') return undefined;
  const holder = importedName(context, source, node.target);
  if (holder) return throwsUnderWasm(sdkName, holder, node.name) ? `${holder}.${node.name}` : undefined;
  return FILE_OPERATIONS.test(node.name) && isCalled(context, node) && isFile(context, source, node)
    ? node.name
    : undefined;
}

function isCaught(context: CodeContext, node: Node): boolean {
  for (const [parent, child] of ancestorsOf(context, node)) {
    if (parent.kind === 'function') break;
    if (parent.kind !== 'try' || child !== parent.body) continue;
    if (
      parent.catches.some(({ type }) => !type || (type.kind === 'namedType' && CATCHES_UNSUPPORTED.includes(type.name)))
    )
      return true;
  }
  return false;
}

function hasNativeImport(_node: Node, { scope }: SyntaxContext): boolean {
  return nativeImportsOf(scope.world.names.program, scope.library).length > 0;
}

export const nativeCall: Rule = {
  diagnostics: [NATIVE_CALL],
  selects: (program: Program, library: Library): boolean => nativeImportsOf(program, library).length > 0,
  pick: pickNativeNames,
  triggers: { identifier: hasNativeImport, property: hasNativeImport },
  checkNode(context: CodeContext, node: Node): void {
    if (node.kind !== 'identifier' && node.kind !== 'property') return;
    for (const source of nativeImportsOf(context.program, context.file.library)) {
      const use = throwingUse(context, source, node);
      if (!use || isCaught(context, node) || !runsUnderWasm(context, node)) continue;
      context.report(NATIVE_CALL, node, {
        message: `dart:${source.link.sdkName}'s ${use} throws on the web, and Wasm gets here because ${describeFork(context.program, source.fork)}`,
      });
    }
  },
};
