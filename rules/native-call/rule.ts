import { admits, type Library } from '../../src/program/library.ts';
import { type Code, isCalled, typedCode } from '../../src/semantics/code.ts';
import { membersHolding } from '../../src/semantics/flow/library-answers.ts';
import { definitionOf } from '../../src/semantics/flow/track.ts';
import { nodesOf } from '../../src/semantics/member-index.ts';
import { handlersAround, outcomeOf, UNSUPPORTED_ERROR } from '../../src/semantics/reach/handlers.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import type { Expression, Identifier, Property } from '../../src/syntax/ast.ts';
import type { World } from '../../src/types/world.ts';
import type { Diagnostic, Rule, WholeFileContext } from '../rule.ts';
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
function importedName(context: Code, source: NativeImport, node: Expression): string | undefined {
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

function isFile(context: Code, source: NativeImport, node: Identifier | Property): boolean {
  const owner = context.facts.members.get(node)?.owner;
  if (owner) return owner.library.sdkName === source.sdkName && FILE_CLASSES.includes(owner.name);
  if (node.kind !== 'property') return false;
  const created = definitionOf(context, node.target);
  const name = created.kind === 'call' ? importedName(context, source, created.callee) : undefined;
  return source.sdkName === 'io' && FILE_CLASSES.includes(name ?? '');
}

/** The name of what throws here. */
function throwingUse(context: Code, source: NativeImport, node: Identifier | Property): string | undefined {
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

function checkMember({ report }: WholeFileContext, code: Code, sources: readonly NativeImport[]): void {
  for (const node of nodesOf(code)) {
    if (node.kind !== 'identifier' && node.kind !== 'property') continue;
    for (const source of sources) {
      const use = throwingUse(code, source, node);
      if (!use || !runsUnderWasm(code, node)) continue;
      if (outcomeOf(handlersAround(code, node), UNSUPPORTED_ERROR) === 'recovers') continue;
      report(NATIVE_CALL, node, {
        message: `dart:${source.sdkName}'s ${use} throws on the web, and Wasm gets here because ${source.fork}`,
        throws: UNSUPPORTED_ERROR,
      });
    }
  }
}

export const nativeCall: Rule = {
  diagnostics: [NATIVE_CALL],
  wholeFiles: {
    selects: (world: World, library: Library): boolean => nativeImportsOf(world, library).length > 0,
    check(context: WholeFileContext): void {
      const { world, file, withinLimits } = context;
      const sources = nativeImportsOf(world, file.library);
      if (sources.length === 0 || file.library.package?.origin === 'sdk') return;
      for (const member of membersHolding(world, file, pickNativeNames(file.unit.tokens)))
        withinLimits(member.node, () => checkMember(context, typedCode(member), sources));
    },
  },
};
