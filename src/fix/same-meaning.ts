// Holds a member's code after an edit against the code before it. The two come from different programs, so types and
// members are compared by where they are declared.
import type { Expression, Node } from '../syntax/ast.ts';
import { withoutParentheses } from '../syntax/walk.ts';
import type { Member } from '../types/member.ts';
import { spell } from '../types/spell.ts';
import { isNonNullable, isObject, isSubtype } from '../types/subtype.ts';
import { allSupertypes } from '../types/supertypes.ts';
import { componentsOf, type DartType, namedParameter, UNKNOWN, withoutQuestion } from '../types/type.ts';
import type { MemberCode } from './member-code.ts';

/** What an edit did to one member. The nodes are those from before it. */
export interface Changes {
  replaced?: ReadonlySet<Node>;
  /** The variables that were wrapped in a cast. */
  cast: ReadonlySet<Node>;
}

export interface Difference {
  /** From before the edit. */
  node: Node | undefined;
  /** The node is a variable, and a cast to its old type would make up for it. */
  isLostPromotion: boolean;
}

function typeKey(type: DartType): string {
  const home = type.kind === 'interface' ? type.info.library.path : '';
  return `${spell(type)} ${home} (${componentsOf(type).map(typeKey).join()})`;
}

function memberKey(member: Member | undefined): string {
  if (!member) return '';
  // `double` declares the members of `num` again, and they do the same.
  const owner = member.owner?.coreName === 'double' ? 'num' : member.owner?.name;
  return `${member.library.path} ${owner} ${member.name}`;
}

/** `dynamic` has no narrower type, as code relies on its implicit casts. */
function isSameOrNarrower(type: DartType, old: DartType): boolean {
  if (typeKey(type) === typeKey(old)) return true;
  if (type.nullable && !old.nullable) return false;
  const wanted = typeKey(withoutQuestion(old));
  if (type.kind === 'variable') return typeKey({ ...type, nullable: false, promoted: undefined }) === wanted;
  if (type.kind !== 'interface') return false;
  if (isObject(withoutQuestion(old))) return old.nullable || isNonNullable(type);
  return [type, ...allSupertypes(type).values()].some((one) => typeKey(withoutQuestion(one)) === wanted);
}

function outsideParentheses(code: MemberCode, node: Node): { value: Node; user: Node | undefined } {
  const user = code.parentOf(node);
  return user?.kind === 'parenthesized' ? outsideParentheses(code, user) : { value: node, user };
}

function acceptsNull({ owner }: Member): boolean {
  return owner?.coreName === 'Object' || (owner?.node.kind === 'extension' && owner.underlying.get().nullable);
}

class Comparison {
  private readonly pairs: Map<Node, Node> = new Map();

  constructor(
    private readonly before: MemberCode,
    private readonly after: MemberCode,
    private readonly changes: Changes,
  ) {}

  firstDifference(): Difference | undefined {
    const { before, after, pairs } = this;
    const reshaped = this.pairUp();
    if (reshaped) return reshaped;
    const inOrder = [...pairs].sort(([a], [b]) => a.end - b.end || b.start - a.start);
    // A lost promotion changes the expressions around it too, so it is sought first.
    const [demoted] =
      inOrder.find(([old, node]) => this.reliesOnLostPromotion(old as Expression, node as Expression)) ?? [];
    if (demoted) return { node: demoted, isLostPromotion: true };
    const [changed] = inOrder.find(([old, node]) => !this.meansTheSame(old, node)) ?? [];
    const isSame = !changed && typeKey(before.member.type) === typeKey(after.member.type);
    return isSame ? undefined : { node: changed, isLostPromotion: false };
  }

  /** Outside the changes the trees must have one shape, which shows that no operator took another operand. */
  private pairUp(): Difference | undefined {
    const { before, after, changes } = this;
    const pending: [readonly Node[], readonly Node[]][] = [[before.roots, after.roots]];
    for (const [olds, nodes] of pending) {
      if (olds.length !== nodes.length) return { node: olds[0], isLostPromotion: false };
      for (const [index, old] of olds.entries()) {
        const node = nodes[index];
        this.pairs.set(old, node);
        if (changes.replaced?.has(old)) continue;
        const isCast = changes.cast.has(old);
        if (isCast ? withoutParentheses(node as Expression).kind !== 'as' : node.kind !== old.kind)
          return { node: old, isLostPromotion: false };
        if (!isCast) pending.push([before.childrenOf(old), after.childrenOf(node)]);
      }
    }
    return undefined;
  }

  private isPromotable(old: Expression): boolean {
    const { locals, members } = this.before.facts;
    return !this.changes.replaced?.has(old) && (locals.has(old) || members.get(old)?.name[0] === '_');
  }

  private reliesOnLostPromotion(old: Expression, node: Expression): boolean {
    const { before, after } = this;
    if (!this.isPromotable(old) || this.changes.cast.has(old)) return false;
    const type = after.facts.typeOf(node);
    if (isSameOrNarrower(type, before.facts.typeOf(old))) return false;
    const { value, user } = outsideParentheses(after, node);
    switch (user?.kind) {
      case 'is':
      case 'as':
      case 'string':
        return false;
      case 'binary':
        return user.operator !== '==' && user.operator !== '!=';
      case 'property': {
        const member = after.facts.members.get(user);
        const oldMember = before.facts.members.get(outsideParentheses(before, old).user as Expression);
        const takesValue = member !== undefined && (isNonNullable(type) || user.nullAware || acceptsNull(member));
        return (
          !takesValue || memberKey(member) !== memberKey(oldMember) || Boolean(member.owner?.typeParameters.length)
        );
      }
      case 'call': {
        const callee = after.facts.typeOf(user.callee);
        const argument = user.arguments.find((one) => one.value === value);
        if (!argument || callee.kind !== 'function' || callee.typeParameters.length > 0) return true;
        const position = user.arguments.filter(({ name }) => !name).indexOf(argument);
        const parameter = argument.name ? namedParameter(callee, argument.name) : callee.positional[position];
        return !parameter || parameter.type.kind === 'unknown' || !isSubtype(type, parameter.type);
      }
      default:
        return true;
    }
  }

  private meansTheSame(oldNode: Node, newNode: Node): boolean {
    const { changes } = this;
    const [was, is] = [this.before.facts, this.after.facts];
    const [old, node] = [oldNode as Expression, newNode as Expression];
    const [oldType, type] = [was.typeOf(old), is.typeOf(node)];
    if (changes.replaced?.has(old)) return isSameOrNarrower(type, oldType);
    if (changes.cast.has(old)) return typeKey(type) === typeKey(oldType);
    const keysOf = (types: readonly (DartType | undefined)[] = []): string =>
      types.map((one) => typeKey(one ?? UNKNOWN)).join();
    const hasSameType = typeKey(type) === typeKey(oldType);
    // These only hand a value on. What matters is whether its user notices.
    const mayNarrow = ['nonNull', 'assignment', 'conditional', 'binary', 'cascadeReceiver'].includes(old.kind);
    return (
      (hasSameType ||
        old.kind === 'parenthesized' ||
        this.isPromotable(old) ||
        (mayNarrow && isSameOrNarrower(type, oldType))) &&
      memberKey(was.members.get(old)) === memberKey(is.members.get(node)) &&
      keysOf(was.typeArguments.get(old)) === keysOf(is.typeArguments.get(node)) &&
      keysOf([was.locals.get(old)?.declaredType]) === keysOf([is.locals.get(node)?.declaredType])
    );
  }
}

export function firstDifference(before: MemberCode, after: MemberCode, changes: Changes): Difference | undefined {
  return new Comparison(before, after, changes).firstDifference();
}
