import type { Finding } from '../../findings/schema.ts';
import { isNativeImport, optInLibraries } from '../../plan/opt-in-libraries.ts';
import { reportPath } from '../../project/paths.ts';
import { printable } from '../printable.ts';
import { listed } from '../wording.ts';
import type { TextContext } from './package-block.ts';
import type { Paragraph } from './paragraphs.ts';

const NAME_LIMIT = 3;

/** How to leave out a package's libraries that are not meant for the web. */
export function optInParagraph(findings: readonly Finding[], { style, root, program }: TextContext): Paragraph {
  const libraries = [...Map.groupBy(findings.filter(isNativeImport), (one) => program(one))].flatMap(([graph, own]) =>
    optInLibraries(graph, own),
  );
  if (libraries.length === 0) return [];
  const names = listed(
    libraries.map((library) => reportPath(root, library.path)),
    NAME_LIMIT,
  );
  const [leads, subject, object] = libraries.length > 1 ? ['lead', 'they are', 'them'] : ['leads', 'it is', 'it'];
  return [
    style.heading('Native only?'),
    printable(`  ${names} ${leads} to native code, and the package's other libraries do not.`),
    `  If ${subject} not meant for the web, leave ${object} out of entry_points in wasmcheck.yaml, which \`wasmcheck init\` writes.`,
  ];
}
