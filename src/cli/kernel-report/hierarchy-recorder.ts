// Notes all that a check asks of the hierarchy kernel. Most questions are too short to time singly.
import type { Ancestries, ClassFacts, ClassGraph, HierarchyWalker } from '../../../wasm-runtime/hierarchy-graph.ts';

type Question =
  | { kind: 'add'; parents: readonly number[]; words: Int32Array }
  | { kind: 'inherits'; heir: number; ancestor: number }
  | { kind: 'declarers'; heir: number; word: number; skipsHeir: boolean };

export class HierarchyRecorder implements HierarchyWalker {
  readonly graphs: ClassGraph[] = [];
  /** For each set of ancestries. */
  readonly questions: Question[][] = [];
  classCount = 0;

  constructor(private readonly walker: HierarchyWalker) {}

  walk(graph: ClassGraph): ClassFacts {
    this.graphs.push(graph);
    return this.walker.walk(graph);
  }

  newAncestries(): Ancestries {
    const ancestries = this.walker.newAncestries();
    const questions: Question[] = [];
    this.questions.push(questions);
    return {
      add: (parents: readonly number[], words: Int32Array): number => {
        this.classCount++;
        questions.push({ kind: 'add', parents, words });
        return ancestries.add(parents, words);
      },
      inherits: (heir: number, ancestor: number): boolean => {
        questions.push({ kind: 'inherits', heir, ancestor });
        return ancestries.inherits(heir, ancestor);
      },
      declarers: (heir: number, word: number, skipsHeir: boolean): readonly number[] => {
        questions.push({ kind: 'declarers', heir, word, skipsHeir });
        return ancestries.declarers(heir, word, skipsHeir);
      },
    };
  }
}

/** The answers, in order. */
export function askAgain(ancestries: Ancestries, questions: readonly Question[]): unknown[] {
  return questions.map((question) => {
    if (question.kind === 'add') return ancestries.add(question.parents, question.words);
    if (question.kind === 'inherits') return ancestries.inherits(question.heir, question.ancestor);
    return ancestries.declarers(question.heir, question.word, question.skipsHeir);
  });
}
