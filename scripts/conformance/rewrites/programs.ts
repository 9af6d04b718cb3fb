// Reads the programs. Each starts at `## NAME`, or at `## NAME (needs hands)` if it is to get a TODO.
import fs from 'node:fs';
import path from 'node:path';

export interface Program {
  name: string;
  source: string;
  needsHands: boolean;
  /** The packages that it needs, before or after the move. */
  needs: string[];
}

const FOLDER = path.join(import.meta.dirname, 'programs');

/** The text above a file's first program starts each of its programs. */
function programsIn(file: string): Program[] {
  const [preamble, ...blocks] = fs.readFileSync(path.join(FOLDER, file), 'utf8').split(/^## /m);
  return blocks.map((block) => {
    const [heading] = block.split('\n', 1);
    const source = preamble + block.slice(heading.length + 1);
    return {
      name: `${path.basename(file, '.txt')}-${heading.split(' ')[0]}`,
      source,
      needsHands: heading.endsWith('(needs hands)'),
      needs: [
        ...(/'dart:(html|indexed_db|svg)'/.test(source) ? ['web'] : []),
        ...(source.includes("'package:js/") ? ['js'] : []),
      ],
    };
  });
}

export function readPrograms(): Program[] {
  return fs.readdirSync(FOLDER).toSorted().flatMap(programsIn);
}
