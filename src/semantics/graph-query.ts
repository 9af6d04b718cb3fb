import type { Library } from '../program/library.ts';
import type { Names } from '../program/names.ts';
import type { Program } from '../program/program.ts';
import { type Dependency, noteRead, unrecorded } from '../program/reads.ts';

/** What a query says of one library. */
export class GraphAnswer<Answer = unknown> implements Dependency {
  readonly dependencies: undefined;

  constructor(
    readonly queryName: string,
    readonly library: Library,
    readonly value: Answer | undefined,
  ) {}
}

const QUERIES: Map<string, GraphQuery<unknown>> = new Map();

/**
 * A question about a library's place in the import graph. Each check works out the answers anew, and a cached result is
 * kept only while the answer that it got stands. So an answer must be plain data, which is compared as JSON.
 */
export class GraphQuery<Answer> {
  private readonly known: WeakMap<Names, Map<Library, GraphAnswer<Answer>>> = new WeakMap();

  static named(name: string): GraphQuery<unknown> | undefined {
    return QUERIES.get(name);
  }

  constructor(
    /** The cache stores it, to ask again. */
    private readonly name: string,
    /** Leaves out the libraries of which there is nothing to say. */
    private readonly answerAll: (program: Program, names: Names) => ReadonlyMap<Library, Answer>,
  ) {
    if (QUERIES.has(name)) throw new Error(`two graph queries are named ${name}`);
    QUERIES.set(name, this);
  }

  about(library: Library, names: Names): Answer | undefined {
    const answer = this.ask(library, names);
    noteRead(answer);
    return answer.value;
  }

  ask(library: Library, names: Names): GraphAnswer<Answer> {
    const answers = this.known.get(names) ?? this.computeAnswers(names);
    let answer = answers.get(library);
    if (!answer) {
      answer = new GraphAnswer<Answer>(this.name, library, undefined);
      answers.set(library, answer);
    }
    return answer;
  }

  private computeAnswers(names: Names): Map<Library, GraphAnswer<Answer>> {
    const values = [...unrecorded(() => this.answerAll(names.program, names))];
    const answers = new Map(values.map(([library, value]) => [library, new GraphAnswer(this.name, library, value)]));
    this.known.set(names, answers);
    return answers;
  }
}
