// Splits a changelog into its releases. Few are regular Markdown, so this goes by lines and not by a syntax tree.
import { parseSemVer, SEMVER_PATTERN, type SemVer } from '../versions/semver.ts';

export interface Section {
  version: SemVer;
  lines: string[];
}

/** What is read of a line. It bounds the work of every pattern. */
const LINE_LIMIT = 2000;

const FENCE = /^\s*(?:```|~~~)(?!.*```)/;
const UNDERLINE = /^(?:={3,}|-{3,})\s*$/;
const VERSION_WORD = String.raw`(?:v\.?|version:? ?|release:? ?)?`;
/** As `## [v1.2.0](...)`, `# 🎉 Version 1.2.0` or `## my_package 1.2.0`. */
const HEADING = new RegExp(String.raw`^ {0,3}#{1,6}[^\w#]{0,12}(?:[a-z]\w*[ -])?${VERSION_WORD}${SEMVER_PATTERN}`, 'i');
/** As `## 2.0`. */
const SHORT_HEADING = new RegExp(String.raw`^#{1,6}[ *[]{0,4}${VERSION_WORD}(\d+\.\d+)(?![.\w])`, 'i');
/** As `**1.2.0 / 2020-01-01**` or `[1.2.0] - 1 May`, but not a sentence that starts with a version, or a link's definition. */
const BARE = new RegExp(
  String.raw`^[*_[]{0,3}${VERSION_WORD}${SEMVER_PATTERN}(?!\]: )[\]*_:]{0,4}(?:\s*$| +[-–—/(])`,
  'i',
);
/** A list of versions, each with its entries below. */
const LISTED = new RegExp(String.raw`^[-*+] +[*_[]{0,3}${VERSION_WORD}${SEMVER_PATTERN}[\]*_:]{0,4}\s*$`, 'i');

function versionOfHeading(line: string): SemVer | undefined {
  const isHeading = [HEADING, BARE, LISTED].some((pattern) => pattern.test(line));
  if (isHeading) return parseSemVer(new RegExp(SEMVER_PATTERN).exec(line)?.[0]);
  const short = SHORT_HEADING.exec(line);
  return short ? parseSemVer(`${short[1]}.0`) : undefined;
}

/** Without code blocks, and with an underlined heading written as `# heading`. */
function linesOf(changelog: string): string[] {
  const lines: string[] = [];
  let isInCode = false;
  for (const whole of changelog.replace(/^\ufeff/, '').split(/\r\n?|\n/)) {
    const line = whole.slice(0, LINE_LIMIT).trimEnd();
    const isFence = FENCE.test(line);
    // A fence that is never closed must not hide the releases below it.
    if (isFence || (isInCode && HEADING.test(line))) isInCode = isFence && !isInCode;
    if (isFence || isInCode) lines.push('');
    else if (!UNDERLINE.test(line)) lines.push(line);
    else if (/^[\w[]/.test(lines.at(-1) ?? '')) lines.push(`${line[0] === '=' ? '#' : '##'} ${lines.pop()}`);
  }
  return lines;
}

/** In the changelog's order. */
export function sectionsOf(changelog: string): Section[] {
  const sections: Section[] = [];
  for (const line of linesOf(changelog)) {
    const version = versionOfHeading(line);
    if (!version) sections.at(-1)?.lines.push(line);
    // A heading such as `## 2.0.0 - Breaking` says something of the entries below it.
    else sections.push({ version, lines: [`# ${line.replace(/^[-*+# ]+/, '')}`] });
  }
  return sections;
}
