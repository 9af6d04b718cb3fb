// Keeps each library's answers to the questions of value flow, its members' summaries among them. The search that joins
// them runs anew in every check, which is how an edit in one library changes the findings in another.
import type { Library } from '../../program/library.ts';
import type { Dependency } from '../../program/reads.ts';
import { recordingReads } from '../../program/reads.ts';
import { lazily } from '../../project/lazily.ts';
import type { Recall } from '../../semantics/mentions.ts';
import type { Requirement, Requirements } from './requirements.ts';
import type { FlowAnswers, LibraryRecord, PendingRecord } from './snapshot.ts';

export const FLOW_PART: string = 'flow';

interface Answers {
  earlier: LibraryRecord<FlowAnswers> | undefined;
  fresh: Map<string, unknown>;
  reads: Set<Dependency>;
}

export class FlowMemory {
  private readonly answers: Map<Library, Answers> = new Map();

  constructor(
    /** An earlier check's record, if it still holds. */
    private readonly recordOf: (library: Library) => LibraryRecord<FlowAnswers> | undefined,
  ) {}

  readonly recall: Recall = <Answer>(library: Library, question: string, compute: () => Answer): Answer => {
    const answers = this.answers.get(library) ?? {
      earlier: this.recordOf(library),
      fresh: new Map(),
      reads: new Set(),
    };
    this.answers.set(library, answers);
    const earlier = answers.earlier?.result[question];
    if (earlier !== undefined) return JSON.parse(earlier);
    if (!answers.fresh.has(question)) answers.fresh.set(question, recordingReads(answers.reads, compute));
    return answers.fresh.get(question) as Answer;
  };

  records(requirements: Requirements): PendingRecord<FlowAnswers>[] {
    return [...this.answers].map(([library, answers]) => ({
      library,
      part: FLOW_PART,
      isNew: answers.fresh.size > 0,
      record: lazily(() => merged(answers, () => requirements.behind(library, answers.reads))),
    }));
  }
}

function merged({ earlier, fresh }: Answers, requirementsOfFresh: () => Requirement[]): LibraryRecord<FlowAnswers> {
  if (earlier && fresh.size === 0) return earlier;
  const result = { ...earlier?.result };
  for (const [question, answer] of fresh) result[question] = JSON.stringify(answer);
  const all = [...(earlier?.requirements ?? []), ...requirementsOfFresh()];
  const distinct = new Map<string, Requirement>(all.map((one) => [`${one.kind} ${one.path} ${one.key}`, one]));
  return { result, requirements: [...distinct.values()] };
}
