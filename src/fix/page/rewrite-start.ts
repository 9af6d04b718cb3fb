// Chooses how an old start of the app becomes today's.
import type { Refusal } from '../../../rules/fix.ts';
import type { JavaScriptStart, Page } from '../../site/page/page.ts';
import { convertCall } from './convert-call.ts';
import { removeTemplate } from './remove-template.ts';
import type { TextEdit } from './text-edits.ts';

const PLAIN_URL = /^(\.\/)?main\.dart\.js(\?[^{$]*)?$/;
const PLAIN_ATTRIBUTES = new Set(['src', 'type', 'async', 'defer', 'nonce']);
const BY_HAND: Refusal = { reason: 'Load flutter_bootstrap.js here in place of main.dart.js.' };

/** Keeps the team's tag or code, with its timing, and changes only the file that it asks for. */
function renameScript({ place }: JavaScriptStart): TextEdit[] | Refusal {
  const matches = [
    ...place.file.text.slice(place.from, place.to).matchAll(/(?<=["'`=](?:\.?\/)?)main\.dart\.js(?=["'`?\s>])/g),
  ];
  if (matches.length !== 1) return BY_HAND;
  const from = place.from + matches[0].index;
  return [{ ...place, from, to: from + matches[0][0].length, text: 'flutter_bootstrap.js' }];
}

export function rewriteStart(start: JavaScriptStart, page: Page): TextEdit[] | Refusal {
  if (page.javaScriptStarts.length > 1)
    return { reason: 'The page starts the app in several places. Keep one, and let it load flutter_bootstrap.js.' };
  const { tag, node } = start;
  if (tag) {
    if (tag.attributes.has('onload') || tag.attributes.has('integrity'))
      return { reason: `${BY_HAND.reason} Its integrity or onload attribute is about the old file.` };
    const isPlain =
      PLAIN_URL.test(tag.attributes.get('src') ?? '') &&
      tag.attributes.keys().every((name) => PLAIN_ATTRIBUTES.has(name));
    return (isPlain && removeTemplate(start, page)) || renameScript(start);
  }
  return (
    removeTemplate(start, page) ??
    (start.kind === 'loadEntrypoint' && node?.type === 'CallExpression' ? convertCall(node, page) : renameScript(start))
  );
}
