// The second step: typed against the new libraries, the code gets the cast, `!` or conversion that each mismatch
// needs, and loses those that it no longer needs.
import type { Edit } from '../../../../rules/fix.ts';
import { bytesOf } from '../../../../rules/rewrite.ts';
import { ancestorsOf } from '../../../semantics/code.ts';
import { judgeExpectation } from '../../../semantics/compile-errors/assignability.ts';
import type { Expression, Node } from '../../../syntax/ast.ts';
import { withoutParentheses } from '../../../syntax/walk.ts';
import { lookupExtensionMember } from '../../../types/extensions.ts';
import type { Expectation, Miss } from '../../../types/infer/demands.ts';
import { isSameType } from '../../../types/subtype.ts';
import { containsType, type DartType, DYNAMIC, isCore, nullable, withoutQuestion } from '../../../types/type.ts';
import { isPrimitive, isVague, likeNullable } from '../mapping/counterparts.ts';
import { classesOf, isWeb } from '../mapping/legacy.ts';
import { OBSERVED } from '../mapping/names.ts';
import type { Rewritten } from '../rewrite/rewrite-library.ts';
import type { Rewriter } from '../rewrite/rewriter.ts';
import { returnedBy } from '../rewrite/values/callbacks.ts';
import { cast, convert, nameOfType } from '../rewrite/values/convert.ts';
import {
  atLeast,
  Binding,
  closed,
  followedBy,
  linkBefore,
  primary,
  type Snippet,
  shapedLike,
} from '../text/snippet.ts';
import { WOULD_COPY } from '../text/todos.ts';
import { UNNAMED } from '../text/writer.ts';
import { withoutDeadNullTest } from './null-tests.ts';
import { comesFromJs } from './origins.ts';

type Repair = (snippet: Snippet) => Snippet | undefined;

function goesToBrowser({ facts, code }: Rewriter, node: Node): boolean {
  const parent = code.parentOf(node);
  const member =
    parent?.kind === 'call'
      ? facts.members.get(parent.callee)
      : parent?.kind === 'assignment'
        ? facts.members.get(parent.target)
        : undefined;
  return member !== undefined && isWeb(member.library);
}

/** Whether the statement or declaration that holds a node has a TODO that warns of converting it. */
function isLeftToPerson({ code }: Rewriter, node: Node): boolean {
  const [, statement] = [...ancestorsOf(code, node)].find(([{ kind }]) => kind === 'block' || kind === 'switch') ?? [];
  const { metadata, start } = code.member.node;
  return code.file.unit.tokens.gapBefore(statement?.start ?? metadata[0]?.start ?? start).includes(WOULD_COPY);
}

export class Repairer {
  private readonly repairs: Map<Node, Repair> = new Map();

  constructor(
    private readonly rewriter: Rewriter,
    private readonly hints: Pick<Rewritten, 'declaringClasses'>,
  ) {
    const { demands } = rewriter.facts;
    for (const miss of demands.misses) this.repairMiss(miss);
    for (const expectation of demands.expectations) this.repairValue(expectation);
    for (const node of rewriter.code.nodes)
      if (node.kind === 'await' && nameOfType(rewriter.facts.typeOf(node.operand)) === 'JSPromise')
        this.repairs.set(node.operand, (snippet) =>
          followedBy(
            snippet,
            rewriter.facts.typeOf(node.operand).nullable && !snippet.isShorted ? '?.toDart' : '.toDart',
          ),
        );
    // A cast that looks redundant may be needed once the other errors are repaired.
    if (this.repairs.size === 0) for (const node of rewriter.code.nodes) this.tidy(node);
  }

  get hasWork(): boolean {
    return this.repairs.size > 0;
  }

  rewrite(node: Node): Snippet | undefined {
    const repair = this.repairs.get(node);
    if (repair) return repair(shapedLike(node, this.rewriter.splice(node)));
    if (node.kind !== 'parenthesized' || !this.repairs.has(node.inner)) return undefined;
    return primary(atLeast(Binding.Selector, closed(this.rewriter.raw(node.inner))));
  }

  /** One cast where a variable gets its value serves all its uses. */
  private narrow(node: Expression, type: DartType): void {
    const { facts, code, writer } = this.rewriter;
    const parent = code.parentOf(node);
    const sources = facts.locals.get(node)?.sources ?? [];
    const variable = sources.length === 1 && sources[0] ? code.parentOf(sources[0]) : undefined;
    const declaration = variable?.kind === 'localVariable' ? code.parentOf(variable) : undefined;
    const isTested = code.nodes.some(
      (one) => one.kind === 'property' && one.name === 'isA' && facts.locals.get(one.target) === facts.locals.get(node),
    );
    if (declaration?.kind === 'localVariables' && !declaration.type && sources[0] && !isTested)
      this.narrow(sources[0], type);
    else if (node.kind === 'cascade') this.narrow(node.target, type);
    else if (node.kind === 'nonNull')
      this.repairs.set(node, () => cast(writer, this.rewriter.value(node.operand), type));
    else if (parent?.kind === 'property' && !parent.nullAware && shapedLike(node, '').isShorted)
      this.repairs.set(parent, () => {
        const receiver = cast(writer, this.rewriter.value(node), nullable(type));
        return receiver && followedBy(receiver, `?.${parent.name}`);
      });
    else {
      const own = facts.typeOf(node);
      const wanted = shapedLike(node, '').isShorted ? nullable(type) : likeNullable(type, own);
      this.repairs.set(node, (snippet) => cast(writer, { ...snippet, type: own }, wanted));
    }
  }

  private repairMiss(miss: Miss): void {
    const { code, types, facts } = this.rewriter;
    if (miss.kind !== 'member' && miss.kind !== 'nullable') return;
    const access = code.nodes.find(
      (node) => node.end === miss.place.end && (node.kind === 'property' || node === miss.place),
    );
    let receiver = access && ((access.kind === 'binary' ? access.left : linkBefore(access)) as Expression | undefined);
    if (receiver?.kind === 'cascadeReceiver') {
      let outer = code.parentOf(receiver);
      while (outer && !(outer.kind === 'cascade' && outer.target.end <= receiver.start)) outer = code.parentOf(outer);
      receiver = outer?.kind === 'cascade' ? outer.target : undefined;
    }
    if (!receiver || !comesFromJs(this.rewriter, receiver)) return;
    if (miss.kind === 'nullable') {
      this.repairs.set(receiver, (snippet) => followedBy(snippet, '!'));
      return;
    }
    const plain = withoutQuestion(facts.typeOf(receiver));
    const renamed = classesOf(plain).flatMap(({ name }) => types.renames.get(`${name}.${miss.name}`) ?? []);
    if (access && renamed[0] && types.memberOn(plain, renamed[0], miss.isSetter)) {
      this.repairs.set(access, (snippet) => ({ ...snippet, text: snippet.text.replace(/[\w$]+$/, renamed[0]) }));
      return;
    }
    const local = facts.locals.get(receiver);
    const tests = code.nodes.flatMap((node) =>
      node.kind === 'call' &&
      node.callee.kind === 'property' &&
      node.callee.name === 'isA' &&
      node.start < receiver.start &&
      local &&
      facts.locals.get(node.callee.target) === local
        ? (facts.typeArguments.get(node) ?? [])
        : [],
    );
    const observed = code.nodes.flatMap((node) => ('name' in node && OBSERVED.get(node.name)) || []);
    const typesOf = (names: readonly string[]): DartType[] =>
      names.flatMap((name) => types.webClass(name)?.thisType ?? []);
    const has = (type: DartType): boolean =>
      types.fits(type, plain) &&
      (types.memberOn(type, miss.name, miss.isSetter) !== undefined || this.isHelped(type, miss.name));
    const owner =
      access && this.hints.declaringClasses.of(code, access, miss.name, (name) => typesOf([name]).some(has));
    const named = typesOf([...observed, 'HTMLElement', ...(owner ? [owner] : []), 'Element']);
    const narrowed = types.isJs(plain)
      ? [...tests.toReversed(), ...named].find(has)
      : isCore(plain, 'Object')
        ? DYNAMIC
        : undefined;
    if (narrowed) this.narrow(receiver, narrowed);
  }

  private isHelped(type: DartType, name: string): boolean {
    const { world, member } = this.rewriter.code;
    return (
      lookupExtensionMember(world, type, { name, isSetter: false, library: member.library })?.member.library ===
      member.library
    );
  }

  private repairValue(expectation: Expectation): void {
    const { rewriter } = this;
    const { node, actual, expected } = expectation;
    const { types, writer, facts, code } = rewriter;
    if (!facts.types.has(node as Expression) || !isSameType(facts.typeOf(node as Expression), actual)) return;
    if (this.repairs.has(node) || !judgeExpectation(expectation, code.member.library)) return;
    const isForBrowser = goesToBrowser(rewriter, node);
    const involvesJs = [actual, expected].some((type) => containsType(type, (part) => types.isJs(part)));
    if (!isForBrowser && !involvesJs && !comesFromJs(rewriter, node)) return;
    if (involvesJs && isLeftToPerson(rewriter, node)) return;
    const repair: Repair = (snippet) => convert(writer, { ...snippet, type: actual }, expected, isForBrowser);
    const result = repair(shapedLike(node, 'value'));
    if (result && result.text !== 'value') this.repairs.set(node, repair);
  }

  private tidy(node: Node): void {
    const { rewriter, repairs } = this;
    const { facts, types } = rewriter;
    const simpler = withoutDeadNullTest(rewriter, node);
    if (simpler) repairs.set(node, simpler);
    if (node.kind !== 'as' || !comesFromJs(rewriter, node.operand)) return;
    const [from, to] = [facts.typeOf(node.operand), facts.typeOf(node)];
    if (from.kind !== 'interface' || to.kind !== 'interface') return;
    const isPromoted = facts.locals.has(node.operand) && types.isJs(to) && types.fits(from, to);
    if (isPromoted || isSameType(from, to) || isSameType(nullable(from), to))
      repairs.set(node, () => rewriter.raw(withoutParentheses(node.operand)));
    // JavaScript has one kind of number, so these casts used to pass.
    else if (
      isPrimitive(from) &&
      ((isCore(from, 'double') && isCore(to, 'int')) || (isCore(from, 'int') && isCore(to, 'double')))
    )
      repairs.set(node, () =>
        followedBy(
          rewriter.raw(node.operand),
          `${from.nullable ? '?' : ''}.${isCore(to, 'int') ? 'toInt' : 'toDouble'}()`,
        ),
      );
  }
}

/** A function that only ever returns JS values says so, where it used to say `dynamic` or `Object`. */
export function resultTypeEdit({ code, facts, types, writer }: Rewriter): Edit | undefined {
  const { node, type, isInstanceMember, name } = code.member;
  if (
    (node.kind !== 'method' && node.kind !== 'getter') ||
    !node.returnType ||
    !node.body?.content ||
    node.body.isAsync
  )
    return undefined;
  const declared = node.kind === 'method' && type.kind === 'function' ? type.returns : type;
  const mayBeOverridden = isInstanceMember && name[0] !== '_';
  const results = returnedBy(code, node.body.content).map((value) => facts.typeOf(value));
  const [first] = results;
  if (
    !isVague(declared) ||
    mayBeOverridden ||
    !first ||
    !types.isJs(first) ||
    !results.every((one) => isSameType(one, first))
  )
    return undefined;
  if (node.body.content.kind === 'block' && node.body.content.statements.at(-1)?.kind !== 'return') return undefined;
  const text = writer.type(first);
  return text.includes(UNNAMED) ? undefined : { ...bytesOf(code.file.unit.tokens, node.returnType), text };
}
