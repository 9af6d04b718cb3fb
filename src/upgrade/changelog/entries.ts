// The entries of one release, and which of them their authors mark as breaking.

export interface Entry {
  /** As Markdown, on one line. */
  source: string;
  isBreaking: boolean;
}

interface Block {
  text: string;
  /** A block governs those after it that are deeper: headings, then labels, then paragraphs, then items by indent. */
  depth: number;
}

const LABEL_DEPTH = 7;
const PARAGRAPH_DEPTH = 8;
const ITEM_DEPTH = 9;

const HEADING = /^ {0,3}(#{1,6})(?!\d)\s*(.*)/;
const ITEM = /^(\s*)(?:[-*+•]|\d{1,3}[.)])\s+(.*)/;
/** A line in bold, or a few words and a colon. */
const LABEL = /^(?:(\*\*|__)[^*_]{1,60}\1:?|[^\s.][^.]{0,40}:)$/;
const LINK_DEFINITION = /^\[[^\]]+\]: /;

const DENIAL =
  /(?<![a-z])(?:non[- ]?|(?:no|not|without|avoid|prevent|rather than|isn't|line)[ -](?:(?:a|an|any|be|known|api) ){0,2})[*_]*breaking/gi;
/** The word as a mark, but not as in "fix a bug breaking the build"; or the `feat!:` of conventional commits. */
const MARKS: readonly RegExp[] = [
  /BREAKING/,
  /(?:^[^a-z]*|(?:potentially|possibly|is|be|more) )breaking(?![a-z])/i,
  /(?<![a-z])breaking[*_]*(?:[:\])]|[*_]| (?:\w+ )?changes?(?![a-z])| API)/i,
  /^\W*\w+(?:\([^)]*\))?!:/,
];
/** A block that has only these words announces entries, and is none itself. */
const FILLER =
  /(?<![a-z])(?:breaking|changes?|note|this|release|version|has|contains|includes|introduces|some|a|few|several|the|following|api|potentially|warning)(?![a-z])/gi;

function isMarked(text: string): boolean {
  const claimed = text.replace(DENIAL, '');
  return MARKS.some((mark) => mark.test(claimed));
}

function blockAt(line: string): Block {
  const heading = HEADING.exec(line);
  if (heading) return { text: heading[2], depth: heading[1].length };
  const item = ITEM.exec(line);
  if (item) return { text: item[2], depth: ITEM_DEPTH + item[1].length };
  if (/^\s\s/.test(line)) return { text: line.trim(), depth: ITEM_DEPTH + line.search(/\S/) };
  return { text: line.trim(), depth: LABEL.test(line.trim()) ? LABEL_DEPTH : PARAGRAPH_DEPTH };
}

function blocksOf(lines: readonly string[]): Block[] {
  const blocks: Block[] = [];
  let open: Block | undefined;
  for (const quoted of lines) {
    const line = quoted.replace(/^\s*> ?/, '');
    const block = line.trim() === '' || LINK_DEFINITION.test(line) ? undefined : blockAt(line);
    const isText = block && block.depth >= PARAGRAPH_DEPTH;
    const startsWithMark = /^\W*breaking\W*(?:changes?\W*)?[*_:\]]/i.test(line);
    if (open && isText && !ITEM.test(line) && !startsWithMark) {
      open.text += ` ${block.text}`;
      continue;
    }
    if (block) blocks.push(block);
    open = isText ? block : undefined;
  }
  return blocks;
}

export function entriesOf(lines: readonly string[]): Entry[] {
  const entries: Entry[] = [];
  let above: (Block & { marksThoseBelow: boolean })[] = [];
  for (const [index, block] of blocksOf(lines).entries()) {
    const { text, depth } = block;
    // The release's own heading is above all others, whatever their level.
    above = above.filter((one) => one.depth < depth);
    const isOwnMark = isMarked(text);
    const isBreaking = isOwnMark || above.some(({ marksThoseBelow }) => marksThoseBelow);
    const isEmpty = !/\p{L}/u.test(text.replace(FILLER, ''));
    // "This release has breaking changes." does not say that the whole list after it is of those.
    const isRemark = depth === PARAGRAPH_DEPTH && !/:\W*$/.test(text) && !(isEmpty && /^\W*breaking/i.test(text));
    above.push({ ...block, depth: index === 0 ? 0 : depth, marksThoseBelow: isOwnMark && !isRemark });
    // A heading or a label is an entry if it marks itself, and goes on to say what breaks.
    const isEntry = depth >= PARAGRAPH_DEPTH || (index > 0 && isOwnMark && /breaking[^:]*:\W*\w/i.test(text));
    if (isEntry && !isEmpty) entries.push({ source: text, isBreaking });
  }
  return entries;
}
