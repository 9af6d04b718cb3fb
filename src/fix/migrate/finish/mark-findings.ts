// Puts a TODO at whatever is still a finding after the safe fixes, and reads the TODOs back for the report.
import path from 'node:path';
import type { Edit } from '../../../../rules/fix.ts';
import { inCategory } from '../../../findings/categories.ts';
import type { Finding } from '../../../findings/schema.ts';
import type { SourceFile } from '../../../program/library.ts';
import type { Span } from '../../../syntax/ast.ts';
import { walk } from '../../../syntax/walk.ts';
import { codeOf } from '../../../types/infer/members.ts';
import type { World } from '../../../types/world.ts';
import type { CheckedDraft, Draft } from '../../draft.ts';
import { edited } from '../text/edits.ts';
import { adviceIn, commentLines, indentAt, TODO, TODO_COMMENT, todoComment } from '../text/todos.ts';

/** The first token of the innermost statement or declaration that holds a position. */
function statementAt(
  world: World,
  file: SourceFile,
  { line, column }: Pick<Finding, 'line' | 'column'>,
): number | undefined {
  const { starts, ends } = file.unit.tokens;
  const compare = (offset: number): number => {
    const position = file.positions.at(offset);
    return position.line - line || position.column - column;
  };
  const holds = ({ start, end }: Span): boolean => compare(starts[start]) <= 0 && compare(ends[end - 1]) > 0;
  const declaration = file.declarations.find(({ node }) => holds(node));
  const entity = declaration && world.entityOf(declaration);
  const inner = entity?.entity === 'class' ? (entity.members.find(({ node }) => holds(node)) ?? entity) : entity;
  let found = inner && (inner.node.metadata[0]?.start ?? inner.node.start);
  for (const root of inner?.entity === 'member' ? codeOf(inner) : []) {
    walk(root, (node) => {
      const statements =
        node.kind === 'block'
          ? node.statements
          : node.kind === 'switch'
            ? node.groups.flatMap((one) => one.statements)
            : [];
      found = statements.find(holds)?.start ?? found;
    });
  }
  return found;
}

function placeOf(world: World, root: string, finding: Finding): { file: SourceFile; token: number } | undefined {
  const file = world.names.program.files.find((one) => one.path === path.resolve(root, finding.path));
  const token = file && statementAt(world, file, finding);
  return file && token !== undefined ? { file, token } : undefined;
}

/** For each finding, the text of the TODO above it. */
export function adviceFor(draft: Draft, moved: readonly string[]): (finding: Finding) => string | undefined {
  const world = draft.world(moved);
  return (finding) => {
    const place = placeOf(world, draft.project.root, finding);
    return place?.file.unit.tokens.gapBefore(place.token).match(TODO_COMMENT)?.map(adviceIn).join(' ');
  };
}

/** The TODOs in the files that changed. */
export function todosIn(draft: Draft): (Pick<Finding, 'path' | 'line' | 'column'> & { reason: string })[] {
  return [...draft.files].flatMap(([file, { text }]) =>
    [...(draft.isChanged(file) ? text.matchAll(TODO_COMMENT) : [])].map(({ 0: comment, index }) => {
      const lines = text.slice(0, index).split('\n');
      return { path: file, line: lines.length, column: lines[lines.length - 1].length + 1, reason: adviceIn(comment) };
    }),
  );
}

/** `adviceOf` gives the words for a finding that has no TODO yet. */
export function withTodos(
  { draft, report }: CheckedDraft,
  moved: readonly string[],
  adviceOf: (finding: Finding) => string,
): Draft {
  const world = draft.world(moved);
  const edits = new Map<string, Map<number, Edit>>();
  for (const finding of report.findings) {
    const place = placeOf(world, draft.project.root, finding);
    const open = place && moved.includes(place.file.library.path) ? draft.files.get(place.file.path) : undefined;
    if (!place || !open || place.file.unit.tokens.gapBefore(place.token).includes(TODO)) continue;
    const at = place.file.unit.tokens.starts[place.token];
    const { message } = finding;
    const advice = inCategory(finding, 'does-not-compile') ? `This does not compile: ${message}.` : adviceOf(finding);
    const own = edits.get(place.file.path) ?? new Map<number, Edit>();
    const text = commentLines([todoComment(advice)], indentAt(open.bytes.toString('latin1', 0, at), at));
    if (!own.has(at)) edits.set(place.file.path, own.set(at, { from: at, to: at, text }));
  }
  return [...edits].reduce(
    (result, [file, own]) =>
      result.rewrite(file, edited(draft.files.get(file)?.bytes.toString('latin1') ?? '', [...own.values()])),
    draft,
  );
}
