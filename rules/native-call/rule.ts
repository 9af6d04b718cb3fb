import { admits, type Library } from '../../src/program/library.ts';
import { isCalled } from '../../src/semantics/code.ts';
import { originsOf } from '../../src/semantics/origins.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import { isInTry } from '../../src/semantics/usage.ts';
import type { Expression, Identifier, Node, Property } from '../../src/syntax/ast.ts';
import type { World } from '../../src/types/world.ts';
import type { CodeContext, Diagnostic, Rule, SyntaxContext } from '../rule.ts';
import { FILE_CLASSES, FILE_OPERATIONS, pickNativeNames, throwsUnderWasm } from './throwing-members.ts';
import { type NativeImport, nativeImportsOf } from './wasm-choice.ts';

const NATIVE_CALL: Diagnostic = {
  code: 115,
  name: 'native-call',
  severity: 'warning',
  impact: 'runtime',
  help: 'Choose the native file with dart.library.io, or the web file with dart.library.js_interop.',
  docsUrl: 'https://dart.dev/interop/js-interop/package-web#conditional-imports',
};

/** The top-level name that an expression is, if nothing but this import can have declared it. */
function importedName(context: CodeContext, source: NativeImport, node: Expression): string | undefined {
  const { facts, world, file } = context;
  const { prefix } = source;
  if (node.kind !== 'identifier' && node.kind !== 'property') return undefined;
  const written = node.kind === 'identifier' ? undefined : node.target.kind === 'identifier' ? node.target.name : '';
  if (written !== prefix || facts.locals.has(node) || !admits(source, node.name)) return undefined;
  const home =
    facts.members.get(node)?.library ??
    world.names.lookup(file.library, node.name, prefix).declarations[0]?.file.library;
  return home && home.sdkName === undefined ? undefined : node.name;
}

function isFile(context: CodeContext, source: NativeImport, node: Identifier | Property): boolean {
  const owner = context.facts.members.get(node)?.owner;
  if (owner) return owner.library.sdkName === source.sdkName && FILE_CLASSES.includes(owner.name);
  if (node.kind !== 'property') return false;
  const classes = originsOf(context, { expression: node.target, depth: 0 }, ({ expression }) =>
    expression.kind === 'call' ? importedName(context, source, expression.callee) : undefined,
  );
  return source.sdkName === 'io' && classes.some((name) => FILE_CLASSES.includes(name ?? ''));
}

/** The name of what throws here. */
function throwingUse(context: CodeContext, source: NativeImport, node: Identifier | Property): string | undefined {
  const { sdkName } = source;
  const name = context.facts.members.get(node)?.isInstanceMember ? undefined : importedName(context, source, node);
  if (name)
    return throwsUnderWasm(sdkName, name) && (/^[a-z]/.test(name) || isCalled(context, node)) ? name : undefined;
  const holder = node.kind === 'property' ? importedName(context, source, node.target) : undefined;
  if (holder) return throwsUnderWasm(sdkName, holder, node.name) ? `${holder}.${node.name}` : undefined;
  return FILE_OPERATIONS.test(node.name) && isCalled(context, node) && isFile(context, source, node)
    ? node.name
    : undefined;
}

function hasNativeImport(_node: Node, { scope }: SyntaxContext): boolean {
  return nativeImportsOf(scope.world, scope.library).length > 0;
}

export const nativeCall: Rule = {
  diagnostics: [NATIVE_CALL],
  selects: (world: World, library: Library): boolean => nativeImportsOf(world, library).length > 0,
  pick: pickNativeNames,
  triggers: { identifier: hasNativeImport, property: hasNativeImport },
  checkNode(context: CodeContext, node: Node): void {
    if (node.kind !== 'identifier' && node.kind !== 'property') return;
    for (const source of nativeImportsOf(context.world, context.file.library)) {
      const use = throwingUse(context, source, node);
      if (!use || isInTry(context, node, 'UnsupportedError') || !runsUnderWasm(context, node)) continue;
      context.report(NATIVE_CALL, node, {
        message: `dart:${source.sdkName}'s ${use} throws on the web, and Wasm gets here because ${source.fork}`,
      });
    }
  },
};
