// The shape of the JSON report. Our types and docs/report.schema.json are both derived from it.
// Loading zod takes longer than a small check, so code on a check's path imports only types from here.
import { z } from 'zod';

const position = z.int().min(1);
const count = z.int().min(0);
const milliseconds = z.number().min(0);

const traceStepSchema = z.object({
  path: z.string().describe("From the project's root if inside it, else absolute."),
  line: position,
  column: position.describe('In UTF-16 units.'),
  message: z.string().describe('What happens here.'),
  own: z.literal(true).optional().describe("The step lies in the team's own code."),
});

const findingSchema = z.object({
  code: count.describe('Never changes meaning. 0 to 18 are the codes of `dart2wasm --dry-run`.'),
  rule: z.string().describe("The rule's name, as `// ignore:` takes it."),
  severity: z.enum(['error', 'warning']),
  impact: z.enum(['build', 'runtime']).describe('`build` stops the compiler. With `runtime`, the code builds.'),
  message: z.string().describe('What is wrong.'),
  help: z.string().describe('What to do, in a sentence.'),
  docsUrl: z.string().describe("The rule's page."),
  package: z.string().optional().describe('Absent for a file outside every package.'),
  packageVersion: z.string().optional(),
  origin: z.enum(['app', 'dependency', 'sdk']).describe('`sdk` is a package that ships with Flutter.'),
  uri: z.string().describe('Of the file itself, a part too; `file:` if it has no package URI.'),
  path: z.string().describe("From the project's root if inside it, else absolute."),
  line: position,
  column: position.describe('In UTF-16 units.'),
  endLine: position,
  endColumn: position.describe('The column after the last character.'),
  types: z.array(z.string()).optional().describe("Type tests only: the operand's type, then the tested type."),
  library: z.string().optional().describe('For an import or export of a library that Wasm lacks: its URI.'),
  trace: z.array(traceStepSchema).optional().describe('Where a value was followed: its steps, the source first.'),
  site: z
    .literal(true)
    .optional()
    .describe("It lies in the page, a script or a host's configuration, and not in Dart code."),
  reach: z
    .enum(['used', 'unused'])
    .optional()
    .describe('With `impact` runtime, in Dart code: `unused` if nothing can call it.'),
  certain: z
    .literal(true)
    .optional()
    .describe('It works under dart2js, fails under Wasm whenever it runs, is called, and is not caught.'),
  caught: z
    .literal(true)
    .optional()
    .describe('It would be certain, but a handler catches the error and only logs it: the feature is dead.'),
  calls: z.array(traceStepSchema).optional().describe('If `certain` or `caught`: a way to it, the entry point first.'),
  via: z.array(z.string()).describe("A shortest import chain from an entry point, or from a web plugin's file."),
  members: z.array(z.string()).optional().describe('In a monorepo: the `path` of each member whose check has it.'),
});

const packageSchema = z.object({
  name: z.string(),
  version: z.string().optional(),
  chain: z.array(z.string()).describe('A shortest chain of pub dependencies from the app, both ends included.'),
});

const problemSchema = z.object({
  kind: z.enum(['missing-package', 'missing-file', 'syntax', 'unreadable', 'limit']),
  message: z.string().describe('The cause and its cure.'),
  path: z.string().optional().describe("From the project's root if inside it, else absolute."),
  line: position.optional(),
});

const uncheckedSchema = problemSchema.omit({ kind: true }).required({ path: true });

const suppressedSchema = z.object({
  comments: count.describe('By `// ignore:` and `// ignore_for_file:`.'),
  configuration: count.describe('By an ignore in wasmcheck.yaml, or by a rule that is off there.'),
  baseline: count,
});

const unusedSuppressionSchema = z.object({
  kind: z.enum(['configuration', 'baseline']),
  message: z.string(),
  path: z.string().describe("Of the file that holds the entry: from the project's root if inside it, else absolute."),
  line: position.optional(),
});

const verdictSchema = z.object({
  outcome: z.enum(['builds', 'will-not-build', 'unknown']).describe('`unknown` if there is no blocker, but a problem.'),
  blockers: count.describe('The findings that stop the build, suppressed ones included.'),
  risks: count.describe('The other findings, suppressed ones left out.'),
  failures: count.optional().describe('The certain findings, suppressed ones included. Only older reports lack it.'),
});

const dartSchema = z.object({
  version: z.string().describe('Major and minor, as `3.12`.'),
  source: z
    .enum(['option', 'flutter', 'package-config', 'sdk-option', 'fvm', 'path', 'environment', 'newest'])
    .describe('What decided the version.'),
  reason: z.string().describe('The same in words.'),
});

const memberSchema = z.object({
  path: z.string().describe("Its folder: from the report's root if inside it, else absolute."),
  dart: dartSchema.optional(),
});

const statsSchema = z.object({
  files: count.describe('The non-SDK files that were reached.'),
  bytes: count,
  typeTests: z.object({
    total: count.describe('The type tests and casts in members that have a JS type; with --exhaustive, in all code.'),
    unresolved: count.describe('Those with an unknown type.'),
  }),
  flow: z
    .object({
      members: count.describe('The members through which values were followed.'),
      boundsHit: count.describe('How often a bound on that work cut a search short. Each is a problem too.'),
    })
    .optional(),
  guesses: z.record(z.string(), count).optional().describe('By name, how often a guess took code to be right.'),
});

const timingsSchema = z.object({
  totalMs: milliseconds,
  phases: z.record(z.string(), milliseconds),
  kernels: z.array(z.object({ name: z.string(), calls: count, ms: milliseconds })),
  counts: z.record(z.string(), count).optional().describe('The work that was done, such as `filesRead`.'),
});

export const reportSchema = z
  .object({
    schemaVersion: z.literal(1),
    status: z.enum(['compatible', 'incompatible', 'incomplete']),
    verdict: verdictSchema,
    dart: dartSchema.optional().describe('The Dart that the code was checked for. Only older reports lack it.'),
    members: z
      .array(memberSchema)
      .optional()
      .describe('In a monorepo: the projects that were checked, each by itself.'),
    findings: z.array(findingSchema).describe("The app's first, then by package, path and line."),
    packages: z.array(packageSchema).describe('The packages that have findings.'),
    problems: z.array(problemSchema).describe('What kept code from being checked.'),
    unchecked: z
      .array(uncheckedSchema)
      .optional()
      .describe("The site's files that could not be read or parsed. They do not fail a check."),
    stats: statsSchema,
    suppressed: suppressedSchema.optional().describe('How many findings were left out; absent if none was.'),
    unusedSuppressions: z
      .array(unusedSuppressionSchema)
      .optional()
      .describe('Ignores and baseline entries that match no finding; absent if there is none.'),
    timings: timingsSchema.optional().describe('Only with `--timings`.'),
  })
  .meta({ title: 'wasmcheck report' });

export type Report = z.infer<typeof reportSchema>;
export type Finding = z.infer<typeof findingSchema>;
export type Impact = Finding['impact'];
export type TraceStep = z.infer<typeof traceStepSchema>;
export type ReportPackage = z.infer<typeof packageSchema>;
export type ReportProblem = z.infer<typeof problemSchema>;
export type UncheckedFile = z.infer<typeof uncheckedSchema>;
export type UnusedSuppression = z.infer<typeof unusedSuppressionSchema>;
export type Timings = z.infer<typeof timingsSchema>;

/** The text of docs/report.schema.json. It allows unknown fields, since later versions may add some. */
export function reportJsonSchema(): string {
  return `${JSON.stringify(z.toJSONSchema(reportSchema, { io: 'input' }), null, 2)}\n`;
}
