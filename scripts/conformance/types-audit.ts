// Tests inference without a compiler: in code that is known to compile, every expression has a type, every argument
// fits its parameter, and every `expectStaticType` holds.
import type { Session } from '../../src/check/session.ts';
import type { Library, SourceFile } from '../../src/program/library.ts';
import type { Call, Expression, Node } from '../../src/syntax/ast.ts';
import { walk } from '../../src/syntax/walk.ts';
import type { ClassInfo } from '../../src/types/class-info.ts';
import type { BodyFacts } from '../../src/types/infer/body.ts';
import { codeOf, inferMember } from '../../src/types/infer/members.ts';
import type { Member } from '../../src/types/member.ts';
import { spell } from '../../src/types/spell.ts';
import { instantiate } from '../../src/types/substitute.ts';
import { isSameType, isSubtype } from '../../src/types/subtype.ts';
import { containsHole, containsUnknown, type DartType, namedParameter } from '../../src/types/type.ts';

/** How many things were examined, and a line for each that was unknown or wrong. */
export class Tally {
  total = 0;
  readonly unknown: string[] = [];
  readonly wrong: string[] = [];

  get right(): number {
    return this.total - this.unknown.length - this.wrong.length;
  }

  toString(): string {
    const share = ((100 * this.right) / Math.max(this.total, 1)).toFixed(2);
    return `${this.right} of ${this.total} right (${share}%), ${this.unknown.length} unknown, ${this.wrong.length} wrong`;
  }
}

function place(file: SourceFile, node: Node): string {
  const { starts, ends } = file.unit.tokens;
  const text = file.positions.bytes.toString('utf8', starts[node.start], ends[node.end - 1]);
  return `${file.path}:${file.positions.lineOf(starts[node.start])}: ${text.replace(/\s+/g, ' ').slice(0, 100)}`;
}

/** The `T` of `e.expectStaticType<Exactly<T>>()`, with `e`. */
function assertionIn(facts: BodyFacts, { callee, typeArguments }: Call): [Expression, DartType] | undefined {
  const written = typeArguments?.[0];
  if (callee.kind !== 'property' || callee.name !== 'expectStaticType' || callee.nullAware) return undefined;
  if (written?.kind !== 'namedType' || written.name !== 'Exactly') return undefined;
  const exactly = facts.writtenTypes.get(written);
  return exactly?.kind === 'function' ? [callee.target, exactly.returns] : undefined;
}

/** Each argument or initializer directly below a node, with the type that is declared for it. */
function flowsIn(facts: BodyFacts, node: Node): [Expression | undefined, DartType | undefined][] {
  if (node.kind === 'localVariables')
    return node.variables.map(({ initializer }) => [initializer, node.type && facts.writtenTypes.get(node.type)]);
  const generic = node.kind === 'call' ? facts.types.get(node.callee) : undefined;
  if (node.kind !== 'call' || generic?.kind !== 'function') return [];
  const callee = instantiate(generic, facts.typeArguments.get(node) ?? []);
  let position = 0;
  return node.arguments.map(({ name, value }) => [
    value,
    (name === undefined ? callee.positional[position++] : namedParameter(callee, name))?.type,
  ]);
}

export function describeCrash(file: string, error: unknown): string {
  return `${file}: ${error instanceof Error ? error.stack?.split('\n', 4).join(' ') : error}`;
}

export class Audit {
  /** `expectStaticType` calls. */
  readonly assertions: Tally = new Tally();
  /** Every expression. One counts as wrong if inference left a part of its type open. */
  readonly expressions: Tally = new Tally();
  /** Arguments and initializers, which in valid code are assignable. */
  readonly flows: Tally = new Tally();
  /** In each member that has any, the first expression of unknown type. */
  readonly origins: string[] = [];
  readonly crashes: string[] = [];

  run({ world }: Session, libraries: readonly Library[]): void {
    for (const file of libraries.flatMap((library) => library.files)) {
      try {
        for (const entity of file.declarations.map((declaration) => world.entityOf(declaration))) {
          if (entity.entity === 'alias') continue;
          for (const member of entity.entity === 'class' ? entity.members : [entity]) this.auditMember(member);
        }
      } catch (error) {
        this.crashes.push(describeCrash(file.path, error));
      }
    }
  }

  private auditMember(member: Member): void {
    const { file } = member.scope;
    const code = codeOf(member);
    const facts = inferMember(member, code);
    const unknown: Node[] = [];
    for (const [node, type] of facts.types) {
      this.expressions.total++;
      if (containsHole(type)) this.expressions.wrong.push(`${place(file, node)} is ${spell(type)}`);
      else if (containsUnknown(type)) unknown.push(node);
    }
    this.expressions.unknown.push(...unknown.map((node) => place(file, node)));
    if (unknown.length > 0) this.origins.push(place(file, unknown[0]));
    const visit = (node: Node): void => {
      const assertion = node.kind === 'call' ? assertionIn(facts, node) : undefined;
      if (assertion) this.compare(this.assertions, file, facts, ...assertion, isSameType);
      for (const [value, target] of flowsIn(facts, node))
        if (value && target) this.compare(this.flows, file, facts, value, target, isAssignable);
    };
    for (const root of code) walk(root, visit);
  }

  private compare(
    tally: Tally,
    file: SourceFile,
    facts: BodyFacts,
    node: Expression,
    expected: DartType,
    agrees: (actual: DartType, expected: DartType) => boolean,
  ): void {
    const actual = facts.typeOf(node);
    const isUnknown = containsUnknown(actual) || containsUnknown(expected);
    tally.total++;
    if (isUnknown || !agrees(actual, expected))
      (isUnknown ? tally.unknown : tally.wrong).push(
        `${place(file, node)} is ${spell(actual)}, not ${spell(expected)}`,
      );
  }
}

function isAssignable(actual: DartType, target: DartType): boolean {
  const declaresCall = (info: ClassInfo): boolean => info.declared('call') !== undefined;
  const isCallable =
    actual.kind === 'interface' && Boolean(actual.info.ancestry.get()?.declarers('call', declaresCall).length);
  return actual.kind === 'dynamic' || isSubtype(actual, target) || isCallable;
}
