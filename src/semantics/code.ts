import { Lazy } from '../program/lazy.ts';
import type { SourceFile } from '../program/library.ts';
import type { Expression, Node } from '../syntax/ast.ts';
import { isName } from '../syntax/tokens.ts';
import { walk } from '../syntax/walk.ts';
import type { BodyFacts } from '../types/infer/body.ts';
import { codeOf, inferMember } from '../types/infer/members.ts';
import type { Member } from '../types/member.ts';
import type { World } from '../types/world.ts';

/** One member's code after inference: what the questions of this layer are asked about. */
export interface Code {
  world: World;
  file: SourceFile;
  member: Member;
  facts: BodyFacts;
  parentOf(node: Node): Node | undefined;
}

/** Typing takes about 170 bytes a token, and a Map holds at most 2^24 nodes. */
export const MAX_MEMBER_TOKENS: number = 10_000_000;

export function hasCode({ node, scope }: Member): boolean {
  // A lone token is a literal or a name, and only a name can be a tear-off.
  if (node.kind === 'variable')
    return (
      node.initializer !== undefined &&
      (node.initializer.end - node.initializer.start > 1 ||
        isName(scope.file.unit.tokens.kinds[node.initializer.start]))
    );
  return (
    node.kind === 'enumValue' ||
    (node.kind === 'constructor' && node.initializers.length > 0) ||
    node.body !== undefined ||
    node.parameters.some((parameter) => parameter.defaultValue)
  );
}

/** The rules, the search for compile errors and flow all ask about the same few members. Past this many tokens, only the last is kept. */
const MAX_KEPT_TOKENS = 200_000;

interface Kept {
  facts: Map<Member, Lazy<BodyFacts | undefined>>;
  tokens: number;
  /** Questions about one member come in a row, one for each of its findings. */
  lastBeyondLimit?: Member;
  lastCode?: Code;
}

const kept: WeakMap<World, Kept> = new WeakMap();

function keptOf(world: World): Kept {
  return kept.getOrInsertComputed(world, () => ({ facts: new Map(), tokens: 0 }));
}

/** The facts of a member's code. Each part of it is inferred when a fact about it is first asked for. */
export function factsOf(member: Member): BodyFacts {
  const { node, scope } = member;
  const infer = (): BodyFacts => inferMember(member, codeOf(member), 'on demand');
  const ofWorld = keptOf(scope.world);
  if (!ofWorld.facts.has(member)) {
    ofWorld.facts.set(member, new Lazy(infer, undefined));
    if (ofWorld.tokens + node.end - node.start <= MAX_KEPT_TOKENS) ofWorld.tokens += node.end - node.start;
    else {
      if (ofWorld.lastBeyondLimit) ofWorld.facts.delete(ofWorld.lastBeyondLimit);
      ofWorld.lastBeyondLimit = member;
    }
  }
  const facts = ofWorld.facts.get(member)?.get() ?? infer();
  facts.pending.noteReads();
  return facts;
}

/** For what depends on which code is dead, as compile errors do. */
export function wholeFactsOf(member: Member): BodyFacts {
  const facts = factsOf(member);
  facts.pending.inferAll();
  return facts.missesDeadCode ? inferMember(member, codeOf(member)) : facts;
}

/** The code is walked only once a parent is asked for. */
export function parentsIn(code: readonly Node[]): Code['parentOf'] {
  let parents: Map<Node, Node | undefined> | undefined;
  return (child) => {
    if (!parents) {
      const found = new Map<Node, Node | undefined>();
      for (const root of code) walk(root, (node, parent) => found.set(node, parent));
      parents = found;
    }
    return parents.get(child);
  };
}

export function typedCode(member: Member): Code {
  const { world, file } = member.scope;
  const [facts, roots, ofWorld] = [factsOf(member), codeOf(member), keptOf(world)];
  if (ofWorld.lastCode?.facts !== facts) ofWorld.lastCode = { world, file, member, facts, parentOf: parentsIn(roots) };
  // A copy, as trackers go by its identity, and must not be shared between questions.
  return { ...ofWorld.lastCode };
}

export function isCalled({ parentOf }: Pick<Code, 'parentOf'>, node: Expression): boolean {
  const parent = parentOf(node);
  return parent?.kind === 'call' && parent.callee === node;
}

/** Each node above this one, nearest first, with the child that leads down to it. */
export function* ancestorsOf({ parentOf }: Code, node: Node): Generator<[parent: Node, child: Node]> {
  for (let child = node, parent = parentOf(node); parent; child = parent, parent = parentOf(parent))
    yield [parent, child];
}

/** The use of a member on some value. */
export interface Access {
  name: string;
  receiver: Expression;
}

/**
 * Sees `value.name`, a bare `name` that means `this.name`, and the `name:` of an object pattern alike. The receiver of
 * the last two is not in the source, but has its type in `facts`.
 */
export function accessAt({ facts }: Pick<Code, 'facts'>, node: Node): Access | undefined {
  if (node.kind === 'property') return { name: node.name, receiver: node.target };
  if (node.kind !== 'identifier') return undefined;
  const receiver = facts.implicitReceivers.get(node);
  return receiver && { name: node.name, receiver };
}
