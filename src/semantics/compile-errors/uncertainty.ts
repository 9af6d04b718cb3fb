// Where inference had to guess, because part of the program is unknown. What rests on a guess is not reported.
import type { Node, Span } from '../../syntax/ast.ts';
import { firstAtLeast } from '../../syntax/binary-search.ts';
import { isIncomplete } from '../../types/hierarchy.ts';
import type { BodyFacts } from '../../types/infer/body.ts';
import type { BadExit, Miss } from '../../types/infer/demands.ts';
import type { Member } from '../../types/member.ts';
import { resolveToBound } from '../../types/type.ts';
import { nodesBelow } from '../member-index.ts';

/** What inference had to guess in one member's code. It is worked out only once something seems to be an error. */
export class Uncertainty {
  private knownExit: number | undefined;
  private knownGuess: boolean | undefined;

  constructor(
    private readonly member: Member,
    private readonly facts: BodyFacts,
    private readonly nodes: readonly Node[],
    /** Where a name or member is missing. */
    private readonly missing: readonly Span[],
  ) {}

  coverValue(node: Node): boolean {
    return this.hasGuessedMember() || (node.start >= this.firstUnknownExit() && this.readsPromotable(node));
  }

  coverMiss(miss: Miss): boolean {
    if (miss.kind !== 'member' && miss.kind !== 'nullable') return false;
    if (this.hasGuessedMember()) return true;
    const { place } = miss;
    if (place.start < this.firstUnknownExit()) return false;
    // Interop code tests with `isA`, which promotes nothing.
    if (
      miss.kind === 'member' &&
      miss.receiver.kind === 'interface' &&
      miss.receiver.info.node.kind === 'extensionType'
    )
      return false;
    const use = this.nodes.findLast(({ start, end }) => start < place.start && end === place.end);
    return use?.kind !== 'property' || use.target.kind === 'cascadeReceiver' || this.readsPromotable(use.target);
  }

  coverExit({ kind, place }: BadExit): boolean {
    return this.hasGuessedMember() || (kind === 'end' && place.start >= this.firstUnknownExit());
  }

  /**
   * A statement of unknown type may never return, as in `if (value == null) fail();`, and a `switch` over an unknown
   * type may be exhaustive. From this token on, we may have missed a promotion.
   */
  private firstUnknownExit(): number {
    if (this.knownExit !== undefined) return this.knownExit;
    const { facts } = this;
    // What is known to be missing has no type for the compiler either, so it ends nothing.
    const missingAt = this.missing.map(({ start }) => start).sort((a, b) => a - b);
    const holdsMissing = ({ start, end }: Node): boolean =>
      firstAtLeast(missingAt, start) < firstAtLeast(missingAt, end);
    const mayExit = (node: Node): boolean =>
      (node.kind === 'expressionStatement' &&
        facts.typeOf(node.expression).kind === 'unknown' &&
        !holdsMissing(node)) ||
      (node.kind === 'switch' && facts.typeOf(node.subject).kind === 'unknown');
    this.knownExit = this.nodes
      .filter(mayExit)
      .reduce((first, { end }) => Math.min(first, end), Number.POSITIVE_INFINITY);
    return this.knownExit;
  }

  /** Only local variables and private fields are ever promoted. */
  private readsPromotable(node: Node): boolean {
    return nodesBelow(node).some(
      (part) => (part.kind === 'identifier' && this.facts.locals.has(part)) || ('name' in part && part.name[0] === '_'),
    );
  }

  /** Whether the code uses an inherited member that an unknown supertype may override with another signature. */
  private hasGuessedMember(): boolean {
    const { facts, member } = this;
    this.knownGuess ??= [...facts.members].some(([node, used]) => {
      if (!used.isInstanceMember) return false;
      const target = 'target' in node && node.target.kind !== 'super' ? node.target : undefined;
      const receiver = target ? resolveToBound(facts.typeOf(target)) : member.owner?.thisType;
      return receiver?.kind === 'interface' && receiver.info !== used.owner && isIncomplete(receiver.info);
    });
    return this.knownGuess;
  }
}
