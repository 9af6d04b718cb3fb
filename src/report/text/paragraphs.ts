export type Paragraph = string[];

/** Joins paragraphs with a blank line, and skips empty ones. */
export function joinParagraphs(paragraphs: readonly Paragraph[]): string {
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
