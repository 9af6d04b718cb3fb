import { lexer, type MarkedToken, type Token } from 'marked';
import type { Diagnostic } from '../../rules/rule.ts';
import { summaryOf } from './rule-summary.ts';
import { joinParagraphs, type Paragraph } from './text/paragraphs.ts';
import type { Style } from './text/style.ts';

function inlineText(tokens: readonly Token[], style: Style): string {
  const textOf = (token: MarkedToken): string => {
    if (token.type === 'link') {
      const label = inlineText(token.tokens, style);
      return label === token.href ? label : `${label} ${style.faint(`<${token.href}>`)}`;
    }
    if (token.type === 'strong') return style.heading(inlineText(token.tokens, style));
    if (token.type === 'escape') return token.text;
    return 'tokens' in token && token.tokens ? inlineText(token.tokens, style) : token.raw;
  };
  return (tokens as MarkedToken[]).map(textOf).join('');
}

function blockLines(token: MarkedToken, style: Style): Paragraph {
  switch (token.type) {
    case 'heading':
      return [style.heading(inlineText(token.tokens, style))];
    case 'paragraph':
      return inlineText(token.tokens, style).split('\n');
    case 'code':
      return token.text.split('\n').map((line) => line && `    ${line}`);
    case 'list':
      return token.items.map((item) => `- ${inlineText(item.tokens, style).trim().replaceAll('\n', '\n  ')}`);
    case 'space':
      return [];
    default:
      return token.raw.trimEnd().split('\n');
  }
}

/** A rule's page, as text for a terminal. */
export function renderRulePage({ severity, impact }: Diagnostic, page: string, style: Style): string {
  const [title, ...rest] = (lexer(page) as MarkedToken[]).map((token) => blockLines(token, style));
  return joinParagraphs([
    [`${title[0]}: ${severity} by default${impact === 'build' ? '; it stops the build' : ''}`],
    ...rest,
  ]);
}

export function renderRuleList(rules: readonly Diagnostic[], pageOf: (name: string) => string, style: Style): string {
  const width = Math.max(...rules.map(({ name }) => name.length));
  const lines = rules.map(({ code, name, severity }) => {
    const summary = inlineText(lexer(summaryOf(pageOf(name))), style);
    return `${String(code).padStart(3)}  ${style.heading(name.padEnd(width))}  ${severity.padEnd(7)}  ${summary}`;
  });
  return joinParagraphs([lines]);
}
