// The build gives this file and its libraries a bundle of their own, so it shares no state or class with its caller.
import picomatch from 'picomatch';
import type * as z from 'zod/mini';
import type { Diagnostic } from '../../rules/rule.ts';
import type { FailOn } from '../findings/gate.ts';
import { CONFIGURATION_VERSION, configurationSchema, ignoreSchema } from './configuration-schema.ts';
import { type LineFinder, parseLocatedYaml } from './located-yaml.ts';
import { describeUnknownRule, ruleNamed } from './rule-names.ts';
import { didYouMean } from './suggestion.ts';

export interface Ignore {
  line: number;
  reason: string;
  code: number | undefined;
  package: string | undefined;
  /** Takes a path from the configuration's folder, or a `package:` URI. */
  matchesFile: ((name: string) => boolean) | undefined;
}

export interface Settings {
  entryPoints: { path: string; line: number }[];
  baseline: string | undefined;
  failOn: FailOn | undefined;
  webOnly: boolean | undefined;
  severities: Map<number, Diagnostic['severity']>;
  ignores: Ignore[];
}

export interface Fault {
  line: number;
  message: string;
}

function faultsOfIssue(issue: z.core.$ZodIssue, lineOf: LineFinder): Fault[] {
  const { path } = issue;
  if (issue.code === 'unrecognized_keys') {
    const known = Object.keys((path.length === 0 ? configurationSchema : ignoreSchema).shape);
    return issue.keys.map((key) => ({
      line: lineOf(...path, key),
      message: `There is no key "${key}". ${didYouMean(key, known) ?? `The keys here are ${known.join(', ')}.`}`,
    }));
  }
  const last = path.at(-1);
  const subject = typeof last === 'number' ? `Each entry of "${String(path.at(-2))}"` : `"${String(last)}"`;
  return [{ line: lineOf(...path), message: `${last === undefined ? 'The file' : subject} ${issue.message}.` }];
}

function settingsOf(
  values: z.infer<typeof configurationSchema>,
  rules: readonly Diagnostic[],
  lineOf: LineFinder,
): Settings | Fault[] {
  const faults: Fault[] = [];
  const codeOf = (word: string, line: number): number | undefined => {
    const rule = ruleNamed(word, rules);
    if (!rule) faults.push({ line, message: describeUnknownRule(word, rules) });
    return rule?.code;
  };
  const matcherOf = (glob: string, line: number): Ignore['matchesFile'] => {
    try {
      // A negated glob would match every package: URI, and so hide everything.
      if (/^[!/]|\\/.test(glob)) throw new Error('it begins with ! or /, or has a backslash');
      const folderless = glob.replace(/\/$/, '');
      return picomatch([folderless, `${folderless}/**`], { dot: true, windows: false });
    } catch (error) {
      const message = `"path" cannot be used: ${(error as Error).message}. Write a glob such as lib/legacy/**.`;
      faults.push({ line, message });
      return undefined;
    }
  };

  const severities: Settings['severities'] = new Map();
  for (const [word, severity] of Object.entries(values.rules ?? {})) {
    const line = lineOf('rules', word);
    const code = codeOf(word, line);
    if (code === undefined) continue;
    if (severities.has(code)) faults.push({ line, message: `The rule ${code} has two severities. Keep one.` });
    severities.set(code, severity);
  }
  const ignores = (values.ignore ?? []).map(({ rule, package: name, path, reason }, index): Ignore => {
    const line = lineOf('ignore', index);
    if ((rule ?? name ?? path) === undefined) {
      faults.push({ line, message: 'This entry would ignore everything. Give it a "rule", "package" or "path".' });
    }
    return {
      line,
      reason,
      code: rule === undefined ? undefined : codeOf(String(rule), lineOf('ignore', index, 'rule')),
      package: name,
      matchesFile: path === undefined ? undefined : matcherOf(path, lineOf('ignore', index, 'path')),
    };
  });
  const entryPoints = (values.entry_points ?? []).map((path, index) => ({ path, line: lineOf('entry_points', index) }));
  return faults.length > 0
    ? faults
    : {
        entryPoints,
        baseline: values.baseline ?? undefined,
        failOn: values.fail_on ?? undefined,
        webOnly: values.web_only ?? undefined,
        severities,
        ignores,
      };
}

function syntaxFault(line: number, cause: string): Fault[] {
  const cure = /alias/i.test(cause) ? 'A glob that begins with * needs quotes.' : 'Correct it.';
  return [{ line, message: `This is not valid YAML (${cause}). ${cure}` }];
}

/** Reads the text of a wasmcheck.yaml. */
export function parseConfiguration(text: string, rules: readonly Diagnostic[]): Settings | Fault[] {
  const document = parseLocatedYaml(text);
  if ('error' in document) return syntaxFault(document.line, document.error);
  const { lineOf } = document;
  const values = document.value ?? {};
  const { version }: { version?: unknown } = values;
  if (Number.isInteger(version) && Number(version) > CONFIGURATION_VERSION) {
    return [{ line: lineOf('version'), message: `Version ${version} is for a later wasmcheck. Upgrade wasmcheck.` }];
  }
  const parsed = configurationSchema.safeParse(values);
  if (parsed.success) return settingsOf(parsed.data, rules, lineOf);
  // A misspelt key also makes the right one missing, so it is named first.
  const unknownKeys = parsed.error.issues.filter(({ code }) => code === 'unrecognized_keys');
  return (unknownKeys.length > 0 ? unknownKeys : parsed.error.issues).flatMap((issue) => faultsOfIssue(issue, lineOf));
}
