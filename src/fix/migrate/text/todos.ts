// Comments: those of the user that must not be lost, and ours for what needs a person.

export const TODO: string = '// TODO(wasmcheck):';

/** Its further lines are indented after the slashes. */
export const TODO_COMMENT: RegExp = /\/\/ TODO\(wasmcheck\):.*(?:\r?\n[ \t]*\/\/ {2}\S.*)*/g;

/** How a TODO starts if the usual conversion would compile, and be wrong. */
export const WOULD_COPY: string = 'A conversion would copy';

const COMMENT_WIDTH = 70;

/** Its lines are short enough for most indentations. */
export function todoComment(advice: string): string {
  const lines = [TODO];
  for (const word of advice.replace(/[^ -~]/g, '?').split(' ')) {
    if (lines[lines.length - 1].length + word.length >= COMMENT_WIDTH) lines.push('// ');
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join('\n');
}

export function adviceIn(comment: string): string {
  return comment
    .slice(TODO.length)
    .replace(/\s*\n\s*\/\/\s*/g, ' ')
    .trim();
}

/** Comments, each on lines of its own, for the place where a statement or declaration starts. */
export function commentLines(comments: readonly string[], indent: string): string {
  return comments
    .map((comment) => `${comment.startsWith(TODO) ? comment.replaceAll('\n', `\n${indent}`) : comment}\n${indent}`)
    .join('');
}

/** The comments in the space between two tokens. */
export function commentsIn(gap: string): string[] {
  return gap.match(/\/\/[^\r\n]*|\/\*.*\*\//gs) ?? [];
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset))?.[0] ?? '';
}
