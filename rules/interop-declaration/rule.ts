import { annotationsOf } from '../../src/semantics/interop/annotations.ts';
import { bindingIn, bindingOf } from '../../src/semantics/interop/bindings.ts';
import type { Expression } from '../../src/syntax/ast.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import type { Alias } from '../../src/types/alias.ts';
import type { ClassInfo } from '../../src/types/class-info.ts';
import type { Member } from '../../src/types/member.ts';
import { NAMES, on } from '../match.ts';
import type { CodeContext, Rule, TypedContext } from '../rule.ts';
import { checkClass, checkExtensionType } from './check-classes.ts';
import { checkExportedMember, checkExports } from './check-exports.ts';
import { checkExternal } from './check-externals.ts';
import { checkAnnotations, checkCallTearOff } from './check-tear-offs.ts';
import { checkUse, mayBeMisused, mayTearOffCall } from './check-uses.ts';
import { INTEROP_DECLARATION, NEWER_DART_REJECTS } from './diagnostic.ts';
import { hasOnlySoundMembers } from './plain-bindings.ts';

function checkClassLike(context: TypedContext, info: ClassInfo): void {
  const { kind } = info.node;
  if (kind === 'extensionType') checkExtensionType(context, info);
  else if (kind !== 'extension') checkClass(context, info);
  if (context.exposure && hasOnlySoundMembers(context, info) && !annotationsOf(info).isExported) return;
  checkExports(context, info);
  const marked = info.markedMembers;
  for (const member of marked) checkAnnotations(context, member);
  const externals = marked.filter((member) => has(member.node, Modifier.External));
  const binding = externals.length > 0 ? bindingIn(info) : undefined;
  if (binding) for (const member of externals) checkExternal(context, member, binding);
}

/** What can give an object with a `call` method. */
const VALUES = [
  ...NAMES,
  'this',
  'call',
  'index',
  'parenthesized',
  'nonNull',
  'await',
  'as',
  'binary',
  'conditional',
  'assignment',
  'cascade',
  'switchExpression',
] as const;

function checkImplicitTearOff(context: CodeContext, node: Expression): void {
  const call = context.facts.callTearOffs.get(node);
  if (call) checkCallTearOff(context, node, call.member);
}

export const interopDeclaration: Rule = {
  diagnostics: [INTEROP_DECLARATION, NEWER_DART_REJECTS],
  includesDeadCode: true,
  checkDeclaration(context: TypedContext, entity: ClassInfo | Alias | Member): void {
    if (entity.entity !== 'alias') checkAnnotations(context, entity);
    if (entity.entity === 'class') checkClassLike(context, entity);
    if (entity.entity !== 'member') return;
    checkExportedMember(context, entity);
    const binding = has(entity.node, Modifier.External) ? bindingOf(entity) : undefined;
    if (binding) checkExternal(context, entity, binding);
  },
  matchers: [on([...NAMES, 'instantiation'], checkUse, mayBeMisused), on(VALUES, checkImplicitTearOff, mayTearOffCall)],
};
