// What the real tools did with a program, and how the record spells that.

export const SDKS = ['3.11', '3.12'] as const;
export type SdkName = (typeof SDKS)[number];

/** `invalid` is a failed build that `dart analyze` foretells. */
export type Outcome = 'builds' | 'fails' | 'crashes' | 'invalid';

export interface Result {
  outcome: Outcome;
  /** Of the compiler's errors, as `main.dart:4:9`. */
  places: string[];
  /** Its findings, as `2@main.dart:4:9`. */
  dryRun: string[] | 'crashes';
  /** The printed lines, and last `(throws)` if an error ended the program. */
  dart2js?: string[];
  dart2wasm?: string[];
}

export type Results = Partial<Record<SdkName, Result>>;

export function describeResult({ outcome, places, dryRun, dart2js, dart2wasm }: Result): string[] {
  const findings = dryRun === 'crashes' ? [dryRun] : dryRun;
  return [
    [outcome, ...places, ...(findings.length > 0 ? ['| dry run', ...findings] : [])].join(' '),
    ...(dart2js ? [`dart2js ${JSON.stringify(dart2js)}`] : []),
    ...(dart2wasm ? [`dart2wasm ${JSON.stringify(dart2wasm)}`] : []),
  ];
}

/** SDKs that did the same share a line. */
export function formatResults(results: Results): string {
  const sdksByLine = new Map<string, SdkName[]>();
  for (const sdk of SDKS) {
    const result = results[sdk];
    for (const line of result ? describeResult(result) : [])
      sdksByLine.set(line, [...(sdksByLine.get(line) ?? []), sdk]);
  }
  return [...sdksByLine].map(([line, sdks]) => `#> ${sdks.join(' ')} ${line}\n`).join('');
}

export function parseResults(lines: string): Results {
  const results: Results = {};
  for (const [, sdks, word, rest] of lines.matchAll(/^#> ((?:[\d.]+ )+)(\S+) ?(.*)$/gm)) {
    for (const sdk of sdks.trim().split(' ') as SdkName[]) {
      const result: Result = results[sdk] ?? { outcome: 'builds', places: [], dryRun: [] };
      results[sdk] = result;
      if (word === 'dart2js' || word === 'dart2wasm') result[word] = JSON.parse(rest);
      else {
        const [places, findings = []] = rest.split('| dry run').map((words) => words.split(' ').filter(Boolean));
        Object.assign(result, { outcome: word, places, dryRun: findings[0] === 'crashes' ? 'crashes' : findings });
      }
    }
  }
  return results;
}

export function runsDifferently({ dart2js, dart2wasm }: Result): boolean {
  return JSON.stringify(dart2js) !== JSON.stringify(dart2wasm);
}
