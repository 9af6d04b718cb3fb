// Which lists and maps the old code writes to. Both sides shared those, and a conversion makes a copy.
import type { Expression, Node } from '../../../../syntax/ast.ts';
import type { Member } from '../../../../types/member.ts';
import { type DartType, isCore } from '../../../../types/type.ts';
import { linkBefore } from '../../text/snippet.ts';
import { keyOf, userOf } from '../members/uses.ts';
import { localKey, type Rewriter } from '../rewriter.ts';

export const WRITING_METHODS: RegExp =
  /^(add(All|Entries)?|clear|insert(All)?|remove(At|Last|Range|Where)?|retainWhere|sort|shuffle|set(All|Range)|(fill|replace)Range|putIfAbsent|update(All)?)$/;

/** `passed on`: it reaches code that is not looked at. */
export type Fate = 'read' | 'written' | 'passed on';

export function isListOrMap(type: DartType): boolean {
  return isCore(type, 'List') || isCore(type, 'Map');
}

function fateOfKey({ plan }: Rewriter, key: Member | string | undefined): Fate {
  return key !== undefined && plan.written.has(key) ? 'written' : 'passed on';
}

function fateOfArgument(rewriter: Rewriter, callee: Member | undefined, name: string | number): Fate {
  if (callee?.library.sdkName) return 'read';
  const parameters = callee && 'parameters' in callee.node ? callee.node.parameters : [];
  const parameter = typeof name === 'number' ? parameters[name] : parameters.find((one) => one.name === name);
  return fateOfKey(rewriter, callee && parameter && localKey(callee.scope.file, callee.node.nameToken, parameter.name));
}

function fateOfSelection(rewriter: Rewriter, selection: Expression): Fate {
  const outer = rewriter.code.parentOf(selection);
  const name = selection.kind === 'property' ? selection.name : undefined;
  const isAssigned = outer?.kind === 'increment' || (outer?.kind === 'assignment' && outer.target === selection);
  if (isAssigned || WRITING_METHODS.test(name ?? '')) return 'written';
  const isItem = name === undefined || ['first', 'last', 'single'].includes(name);
  return isItem && isListOrMap(rewriter.facts.typeOf(selection)) ? fateOf(rewriter, selection) : 'read';
}

/** What becomes of the collection that an expression gives. */
export function fateOf(rewriter: Rewriter, node: Node): Fate {
  const { code, facts } = rewriter;
  const [user, child] = userOf(rewriter, node);
  switch (user?.kind) {
    case 'property':
    case 'index':
      return user.target === child ? fateOfSelection(rewriter, user) : 'read';
    case 'cascade': {
      const isWritten = code.childrenOf(user).some((section) => {
        let link: Node | undefined = section.kind === 'assignment' ? section.target : section;
        while (link && link.kind !== 'cascadeReceiver') link = linkBefore(link);
        return user.target === child && section !== child && link && fateOf(rewriter, link) === 'written';
      });
      return isWritten ? 'written' : user.target === child ? fateOf(rewriter, user) : 'read';
    }
    case 'binary':
      return user.operator === '??' ? fateOf(rewriter, user) : 'read';
    case 'as':
    case 'await':
    case 'conditional':
      return fateOf(rewriter, user);
    case 'localVariable':
      return fateOfKey(rewriter, localKey(code.file, user.start, user.name));
    case 'assignment':
      return user.value === child ? fateOfKey(rewriter, keyOf(rewriter, user.target)) : 'read';
    case 'call': {
      const index = user.arguments.findIndex(({ value }) => value === child);
      if (index < 0) return fateOf(rewriter, user);
      return fateOfArgument(rewriter, facts.members.get(user.callee), user.arguments[index].name ?? index);
    }
    case undefined:
    case 'return':
      return fateOfKey(rewriter, code.member);
    case 'forIn':
    case 'string':
    case 'is':
    case 'spread':
    case 'expressionStatement':
      return 'read';
    default:
      return 'passed on';
  }
}

/** Finds the variables, parameters and members whose value is written to. Each round follows one more hand-over. */
export function planWrites(rewriters: readonly Rewriter[]): void {
  for (let isGrowing = true; isGrowing;) {
    isGrowing = false;
    for (const rewriter of rewriters) {
      const { written } = rewriter.plan;
      for (const node of rewriter.code.nodes) {
        const key = node.kind === 'identifier' || node.kind === 'property' ? keyOf(rewriter, node) : undefined;
        if (!key || written.has(key) || fateOf(rewriter, node) !== 'written') continue;
        written.add(key);
        isGrowing = true;
      }
    }
  }
}
