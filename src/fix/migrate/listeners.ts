// Each `toJS` makes a new function, so a listener that is removed again needs one that is kept.
import type { Expression, LocalFunction, Node } from '../../syntax/ast.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { Member } from '../../types/member.ts';
import { type DartType, isCore } from '../../types/type.ts';
import { namedToJs, withoutAllowInterop } from './callbacks.ts';
import { likeNullable } from './counterparts.ts';
import { isLegacy } from './legacy.ts';
import { localKey, type Rewriter } from './rewriter.ts';
import { primary, type Snippet } from './snippet.ts';
import { keyOf, userOf } from './uses.ts';

type Key = Member | string;

/** By key: the function type that the old API wanted of each kept listener. */
const OFFERED: WeakMap<Rewriter['plan'], Map<Key, DartType | undefined>> = new WeakMap();

export function offeredTo({ plan }: Rewriter, key: Key | undefined): DartType | undefined {
  return key === undefined ? undefined : OFFERED.get(plan)?.get(key);
}

function listenerOf(rewriter: Rewriter, node: Node | undefined, verbs: RegExp): Expression | undefined {
  const member = node?.kind === 'call' ? rewriter.facts.members.get(node.callee) : undefined;
  if (node?.kind !== 'call' || !member || !verbs.test(member.name)) return undefined;
  if (!isLegacy(member.library) && !rewriter.types.isMovingMember(member)) return undefined;
  const listener = node.arguments[member.name.includes('Event') ? 1 : 0];
  return listener && withoutAllowInterop(rewriter, listener.value);
}

/** Whether a variable could hold a `JSFunction` as far as this mention of it goes. */
function takesJsFunction(rewriter: Rewriter, node: Node): boolean {
  const [user, child] = userOf(rewriter, node);
  if (user?.kind === 'assignment') return user.target === child;
  if (user?.kind === 'binary') return user.right.kind === 'null';
  const [outer] = user ? userOf(rewriter, user) : [];
  return [user, outer].some((call) => listenerOf(rewriter, call, /^(add|remove)(Event)?Listener$/) === child);
}

export function planListeners(rewriters: readonly Rewriter[]): void {
  const mentionsOf = (key: Key): [Rewriter, Node][] =>
    rewriters.flatMap((one) =>
      one.code.nodes.flatMap((node): [Rewriter, Node][] =>
        node.kind !== 'nonNull' && keyOf(one, node) === key ? [[one, node]] : [],
      ),
    );
  for (const rewriter of rewriters) {
    const { plan, facts, types, code } = rewriter;
    for (const call of code.nodes) {
      const listener = listenerOf(rewriter, call, /^remove(Event)?Listener$/);
      const key = listener && keyOf(rewriter, listener);
      if (!listener || !key || plan.stored.has(key) || plan.held.has(key)) continue;
      const signature = facts.demands.invocations.find(({ node }) => node === call)?.signature;
      const offered = signature?.positional.find(({ type }) => type.kind === 'function')?.type;
      OFFERED.set(plan, (OFFERED.get(plan) ?? new Map<Key, DartType | undefined>()).set(key, offered));
      const local = facts.locals.get(listener.kind === 'nonNull' ? listener.operand : listener);
      const declaration = code.nodes.find(
        (node) => node.start === local?.token && /^local(Variable|Function)$/.test(node.kind),
      );
      const own = typeof key === 'string' || key.library !== code.member.library ? undefined : key;
      const isConst = [...(own?.owner?.constructors.values() ?? [])].some(({ node }) => has(node, Modifier.Const));
      const name = `${own && own.name[0] !== '_' ? '_' : ''}${local?.name ?? own?.name}JS`;
      const isVariable =
        declaration?.kind === 'localVariable' || (own?.node.kind === 'variable' && own.name[0] === '_');
      const declared = local?.declaredType ?? own?.type;
      const isFunction = declared !== undefined && (declared.kind === 'function' || isCore(declared, 'Function'));
      if (isVariable && isFunction && mentionsOf(key).every(([one, node]) => takesJsFunction(one, node)))
        plan.held.set(key, { type: likeNullable(types.js('JSFunction'), declared), origin: 'object' });
      else
        plan.stored.set(
          key,
          declaration?.kind === 'localFunction' || (own?.node.kind === 'method' && !isConst) ? name : undefined,
        );
    }
  }
}

function keptFunction(rewriter: Rewriter, key: Key, name: string, type: DartType): string | undefined {
  return type.kind === 'function'
    ? namedToJs(rewriter, { ...primary(name), type }, type, offeredTo(rewriter, key))?.text
    : undefined;
}

/** A local function, with the variable that keeps its `toJS`. The function may name that variable itself. */
export function withKeptListener(rewriter: Rewriter, node: LocalFunction): Snippet | undefined {
  const key = localKey(rewriter.code.file, node.start, node.name);
  const name = rewriter.plan.stored.get(key);
  const local = name && [...rewriter.facts.locals.values()].find(({ token }) => token === node.start);
  const value = local && keptFunction(rewriter, key, node.name, local.declaredType);
  if (!value) return undefined;
  const [text, line] = [rewriter.splice(node), `\n${rewriter.indentOf(node)}`];
  return primary(
    text.includes(name)
      ? `late final JSFunction ${name};${line}${text}\n${line}${name} = ${value};`
      : `${text}\n${line}final ${name} = ${value};`,
  );
}

/** The variable that keeps the `toJS` of a method or a top-level function. */
export function keptListenerOf(rewriter: Rewriter): string | undefined {
  const { member } = rewriter.code;
  const name = rewriter.plan.stored.get(member);
  const value = name && keptFunction(rewriter, member, member.name, member.type);
  const modifier = member.isInstanceMember ? 'late ' : member.owner ? 'static ' : '';
  return value ? `${modifier}final JSFunction ${name} = ${value};` : undefined;
}
