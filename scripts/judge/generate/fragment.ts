// A generated program is a few independent fragments, so that any of them can be dropped to shrink it.
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';

export class Random {
  private readonly generator: RandomGenerator;

  constructor(seed: number) {
    this.generator = xoroshiro128plus(seed);
  }

  below(limit: number): number {
    return uniformInt(this.generator, 0, limit - 1);
  }

  chance(share: number): boolean {
    return this.below(1000) < share * 1000;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** Runs one of the ways to make something. */
  oneOf<Item>(...ways: readonly (() => Item)[]): Item {
    return this.pick(ways)();
  }

  some<Item>(most: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: this.below(most + 1) }, (_, index) => make(index));
  }
}

export class Fragment {
  readonly directives: Set<string> = new Set();
  readonly declarations: string[] = [];
  /** Those of `main`. */
  readonly statements: string[] = [];
  readonly files: Record<string, string> = {};
  private names = 0;

  constructor(
    readonly random: Random,
    private readonly index: number,
  ) {}

  /** A name that nothing else in the program has. */
  name(stem: string): string {
    return `${stem}${this.index}${(this.names++ + 10).toString(36)}`;
  }

  /** Adds a top-level declaration under a new name, and returns that name. */
  declare(stem: string, declaration: (name: string) => string): string {
    const name = this.name(stem);
    this.declarations.push(declaration(name));
    return name;
  }

  /** Puts an expression where code may stand: some of these places are never run, or are dropped by the compiler. */
  evaluate(expression: string): void {
    const { random } = this;
    const statement = random.oneOf(
      () => `print(${expression});`,
      () => `print(${expression});`,
      () => `{ final value = ${expression}; print(value); }`,
      () => `print([${expression}]);`,
      () => `print((first: ${expression}));`,
      () => `print(() => ${expression});`,
      () => `print('\${${expression}}');`,
      () => `if (false) print(${expression});`,
      () => `assert([${expression}].isNotEmpty);`,
      () => `print(${this.declare('kept', (name) => `final ${name} = ${expression};`)});`,
      () =>
        `print(${this.declare('Holder', (name) => `class ${name} {\n  final Object? held = ${expression};\n}`)}());`,
      () => {
        this.declare('unused', (name) => `Object? ${name}() => ${expression};`);
        return '';
      },
    );
    if (statement) this.statements.push(statement);
  }
}

/** A value of any type that the compiler cannot see through. */
export const SOME = 'T some<T>() => jsonDecode(Uri.base.query) as T;';

export function opaque(type: string): string {
  return `some<${type}>()`;
}

export function assemble(fragments: readonly Fragment[]): Record<string, string> {
  const statements = fragments.flatMap((fragment) => fragment.statements).map((statement) => `  ${statement}\n`);
  const code = [...fragments.flatMap(({ declarations }) => declarations), `void main() {\n${statements.join('')}}`];
  const needsSome = code.some((text) => text.includes('some<'));
  const directives = new Set([
    ...(needsSome ? ["import 'dart:convert';"] : []),
    "import 'dart:js_interop';",
    ...fragments.flatMap((fragment) => [...fragment.directives]),
  ]);
  const main = `${[[...directives].join('\n'), ...(needsSome ? [SOME] : []), ...code].join('\n')}\n`;
  return Object.assign({ 'main.dart': main }, ...fragments.map(({ files }) => files));
}
