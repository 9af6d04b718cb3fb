// The note and the diff that lie beside a copy.
import { structuredPatch } from 'diff';
import type { FileChange } from '../fix/own-files.ts';
import { NOTE_MARK } from '../project/patched-copies.ts';
import { codeBlock, codeSpan } from '../report/markdown-text.ts';
import { describeProblem } from '../report/wording.ts';
import type { Patch } from './model.ts';

/** Latin-1 has one character for each byte, so the diff applies whatever the file's encoding. */
function diffOfFile({ path, before, after }: FileChange): string[] {
  const name = Buffer.from(path).toString('latin1');
  const end = name.includes(' ') ? '\t' : '';
  const { hunks } = structuredPatch('', '', before.toString('latin1'), after.toString('latin1'), '', '', {
    context: 3,
  });
  return [
    `--- a/${name}${end}`,
    `+++ b/${name}${end}`,
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
      ...lines,
    ]),
  ];
}

/** For `git apply` in the package's own folder. */
export function diffOf({ changes }: Patch): Buffer {
  return Buffer.from(`${changes.flatMap(diffOfFile).join('\n')}\n`, 'latin1');
}

export function noteOf({ name, version, source, origin, notes, faults }: Patch): Buffer {
  const section = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? ['', `## ${heading}`, '', ...codeBlock(lines)] : [];
  const lines = [
    NOTE_MARK,
    '',
    `# ${codeSpan(name)}, patched for WebAssembly`,
    '',
    `- Version: ${codeSpan(version ?? 'none')}`,
    `- Origin: ${source}${origin ? `, ${codeSpan(origin)}` : ''}`,
    '- Licence: that of the original, which still applies to the copy',
    '',
    `${codeSpan(`${name}.diff`)} holds what \`wasmcheck patch\` changed in \`lib\` and the pubspec. To offer it upstream, run`,
    "`git apply` on it in the package's repository, with `--directory` if the package is in a folder there. Tests and",
    'examples were not migrated.',
    '',
    '`wasmcheck upgrade` says when a release makes this copy needless. Then delete the copy, this note, the diff and the',
    'entry in `dependency_overrides`.',
    ...section(
      'Left for you',
      faults.map(({ reason, ...place }) => describeProblem({ ...place, message: reason })),
    ),
    ...section('Behaviour that changes', notes),
  ];
  return Buffer.from(`${lines.join('\n')}\n`);
}
