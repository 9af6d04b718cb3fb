import { describe, expect, test } from 'vitest';
import { intoBatches } from '../../scripts/judge/batch.ts';
import { formatClaim, parseClaims } from '../../scripts/judge/claims.ts';
import { checkProgram, disagreements } from '../../scripts/judge/compare.ts';
import { generatePrograms } from '../../scripts/judge/generate/programs.ts';

const RECORD = `## first run language=3.6
#> 3.11 fails main.dart:1:1 side.dart:2:3 | dry run 2@main.dart:1:1
#> 3.12 builds | dry run crashes
#> 3.12 dart2js ["a b"]
#> 3.12 dart2wasm ["(throws)"]
void main() {}
-- side.dart
// Beside it.

## second alone
#> 3.11 3.12 builds
`;

describe('the record', () => {
  const [first, second] = parseClaims(RECORD);

  test('is read, and written back as it was', () => {
    expect(first.results['3.11']).toEqual({
      outcome: 'fails',
      places: ['main.dart:1:1', 'side.dart:2:3'],
      dryRun: ['2@main.dart:1:1'],
    });
    expect([first, second].map(formatClaim).join('\n')).toBe(RECORD);
  });

  test('gives a claim with no code that of the one before', () => {
    expect(second.files).toEqual({ 'main.dart': 'void main() {}\n', 'side.dart': '// Beside it.\n' });
  });

  test('refuses an unknown option', () => {
    expect(() => parseClaims('## one ran\n')).toThrow(/no option 'ran'/);
  });

  test('is compiled in batches, but for the programs that need their own', () => {
    expect(intoBatches([first, second, first]).map(({ length }) => length)).toEqual([2, 1]);
  });
});

describe('a disagreement', () => {
  const builds = { outcome: 'builds', places: [], dryRun: [] };
  const about = (code, result) =>
    disagreements({ name: 'one', options: {}, files: { 'main.dart': code } }, '3.12', { ...builds, ...result }).map(
      (one) => one.about,
    );
  const [clean, blocked] = ['void main() {}', "import 'dart:html';\nvoid main() {}"];
  const risky = 'void main() => print(identical(0, 0.0));';

  test.each([
    ['verdict', clean, { outcome: 'crashes' }],
    ['verdict', blocked, {}],
    ['place', blocked, { outcome: 'fails', places: ['main.dart:2:1'] }],
    ['dry run', clean, { dryRun: ['9@main.dart:1:1'] }],
    ['running', clean, { dart2js: ['1'], dart2wasm: ['1.0'] }],
    ['running', risky, { dart2js: ['1'], dart2wasm: ['1'] }],
  ])('about the %s is seen', (kind, code, result) => {
    expect(about(code, result)).toEqual([kind]);
  });
});

describe('generated programs', () => {
  const take = (seed, count) => {
    const source = generatePrograms(seed);
    return Array.from({ length: count }, () => source.next().value);
  };
  const filesOf = (seed) => take(seed, 5).map(({ files }) => files);

  test('follow from the seed', () => {
    expect(filesOf(3)).toEqual(filesOf(3));
    expect(filesOf(3)).not.toEqual(filesOf(4));
  });

  test('parse, and get the same findings with and without shortcuts', () => {
    for (const program of take(5, 40)) {
      const exhaustive = checkProgram(program, '3.12', { exhaustive: true });
      expect(exhaustive.problems, program.name).toEqual([]);
      expect(checkProgram(program, '3.12').findings, program.name).toEqual(exhaustive.findings);
    }
  });
});
