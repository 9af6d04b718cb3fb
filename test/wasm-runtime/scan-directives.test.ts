import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { lowerKernel } from '../../src/lowering/kernels.ts';
import { readKernelSource } from '../../src/project/installed-files.ts';
import { Cursor } from '../../src/syntax/cursor.ts';
import { parseHeader } from '../../src/syntax/parse-directives.ts';
import { Tokens } from '../../src/syntax/tokens.ts';
import { NEWEST_VERSION } from '../../src/syntax/version.ts';
import { WasmScanner } from '../../wasm-runtime/scan-host.ts';
import { twinScanner } from '../../wasm-runtime/twins/scan.ts';

// One instance serves every test, as the kernel remembers the URIs that it has met.
const kernel = new WasmScanner(lowerKernel('scan', readKernelSource).binary);
const urisOf = (source: string) =>
  kernel
    .scan(Buffer.from(source))
    .plainDirectives()
    .map(({ uri }) => uri);

const often = (usual: string[], rare: string[]) =>
  fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 6 }, fc.constantFrom(...rare));
const uri = fc
  .array(often(['a', 'b/', 'package:', 'sixteen_letters_'], ['\\', '$', 'é', ' ', '"', "'", '\t', 'x'.repeat(490)]))
  .map((pieces) => pieces.join(''));
const directive = fc
  .tuple(
    often(['import ', 'export ', 'part '], ['@a import ', 'part of ', 'library ', 'import r', 'class {} import ']),
    often(["'", '"'], ["'''"]),
    uri,
    often([';', ' as a;', ' show a, b;'], ['', " 'b';", " '$b';", " if (a) 'b';", '\n', ' deferred as a hide b;']),
  )
  .map(([keyword, quote, text, rest]) => keyword + quote + text + quote + rest);
const header = fc
  .tuple(fc.array(directive), fc.nat(6))
  .map(([directives, cut]) => Buffer.from(directives.join('\n').slice(0, cut > 3 ? 3 - cut : undefined)));

test('the kernel equals its twin, and the parser reads the same with its list as without', async () => {
  const property = fc.property(header, (bytes) => {
    const scan = kernel.scan(bytes);
    const plain = scan.plainDirectives();
    expect(plain).toEqual(twinScanner.scan(bytes).plainDirectives());
    const [withList, without] = [plain, []].map((list) => {
      const cursor = new Cursor(new Tokens(bytes, scan), NEWEST_VERSION, [], 0);
      return [parseHeader(cursor, list), cursor.at, cursor.faults];
    });
    expect(withList).toEqual(without);
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('it leaves to the parser what has to be decoded', () => {
  const source = String.raw`import 'a'; import 'b\x62'; export "c" show C; import 'd' 'e'; part r'f'; part 'g';`;
  expect(urisOf(source)).toEqual(['a', 'c', 'g']);
});

test('URIs stay right when they share slots, and when the pool runs over', () => {
  const uris = Array.from({ length: 30_000 }, (_, index) => `package:${'p'.repeat(index % 90)}/${index}.dart`);
  const source = uris.map((one) => `import '${one}';`).join('');
  for (let round = 0; round < 2; round++) expect(urisOf(source).join()).toBe(uris.join());
});
