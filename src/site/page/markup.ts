// The tags of an HTML file that bear on how the app starts.
import type { DefaultTreeAdapterTypes } from 'parse5';
import parsers from '../parsers.cts';
import type { Place, SiteFile } from '../site-file.ts';

export interface ScriptTag {
  /** The whole element. */
  place: Place;
  attributes: ReadonlyMap<string, string>;
  content: Place;
  isModule: boolean;
}

export interface Markup {
  file: SiteFile;
  /** Only those that a browser with Wasm runs. */
  scripts: ScriptTag[];
  /** The code of attributes such as `onload`. */
  handlers: { place: Place; event: string }[];
  policies: { place: Place; value: string }[];
  base: string | undefined;
}

const RUNNABLE_TYPE = /^(|module|(text|application)\/(x-)?(java|ecma)script)$/;

function readElement(
  markup: Markup,
  { tagName, attrs, sourceCodeLocation: at }: DefaultTreeAdapterTypes.Element,
): void {
  if (!at?.startTag) return;
  const { file } = markup;
  const attributes = new Map(attrs.map(({ name, value }) => [name, value]));
  const place = { file, from: at.startOffset, to: Math.max(at.endOffset, at.startTag.endOffset) };
  for (const [name, value] of attributes) {
    const range = name.startsWith('on') ? at.attrs?.[name] : undefined;
    const index = range ? file.text.slice(range.startOffset, range.endOffset).lastIndexOf(value) : -1;
    if (!range || index < 0) continue;
    const from = range.startOffset + index;
    markup.handlers.push({ place: { file, from, to: from + value.length }, event: name.slice(2) });
  }
  if (tagName === 'base') markup.base ??= attributes.get('href');
  if (tagName === 'meta' && attributes.get('http-equiv')?.trim().toLowerCase() === 'content-security-policy')
    markup.policies.push({ place, value: attributes.get('content') ?? '' });
  const type = attributes.get('type')?.trim().toLowerCase() ?? '';
  if (tagName !== 'script' || !RUNNABLE_TYPE.test(type) || attributes.has('nomodule')) return;
  const content = { file, from: at.startTag.endOffset, to: at.endTag?.startOffset ?? place.to };
  markup.scripts.push({ place, attributes, content, isModule: type === 'module' });
}

export function readMarkup(file: SiteFile): Markup {
  const markup: Markup = { file, scripts: [], handlers: [], policies: [], base: undefined };
  const pending = parsers.html().parse(file.text, { sourceCodeLocationInfo: true }).childNodes.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    const at = node.sourceCodeLocation;
    if (node.nodeName === '#comment' && at) file.comments.push({ from: at.startOffset, to: at.endOffset });
    if (!('tagName' in node)) continue;
    readElement(markup, node);
    for (const child of node.childNodes.toReversed()) pending.push(child);
  }
  return markup;
}

/** The `src` of each script in markup that code writes into the page. */
export function scriptSourcesIn(html: string): string[] {
  return parsers
    .html()
    .parseFragment(html)
    .childNodes.flatMap((node) =>
      'tagName' in node && node.tagName === 'script'
        ? (node.attrs.find(({ name }) => name === 'src')?.value ?? [])
        : [],
    );
}
