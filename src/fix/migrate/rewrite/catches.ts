// `on ProgressEvent catch`, for the JS objects that a future fails with, and clauses that a cast no longer reaches.

import { ancestorsOf } from '../../../semantics/code.ts';
import type { CatchClause, TryStatement, TypeTest } from '../../../syntax/ast.ts';
import { isSubtype } from '../../../types/subtype.ts';
import { type DartType, DYNAMIC, withoutQuestion } from '../../../types/type.ts';
import { isVague } from '../mapping/counterparts.ts';
import { NOTES } from '../mapping/notes.ts';
import { closed, followedBy, primary, type Snippet } from '../text/snippet.ts';
import { isTestable } from './instance-tests.ts';
import type { Rewriter } from './rewriter.ts';
import { jsified, nameOfType } from './values/convert.ts';

function caughtType({ facts }: Rewriter, { type }: CatchClause): DartType {
  return (type && facts.writtenTypes.get(type)) ?? DYNAMIC;
}

function mentions(text: string, word: string): boolean {
  return new RegExp(`\\b${word}\\b`).test(text);
}

/** One level deeper, unless that would change a string. */
function indented(text: string): string {
  return /'''|"""/.test(text) ? text : text.replace(/\n(?=[^\r\n])/g, '\n  ');
}

/** One clause that tests for each of the JS types in turn, and then does what `fallback` did. */
function merged(rewriter: Rewriter, tested: readonly CatchClause[], fallback: CatchClause | undefined): string {
  const { writer, types } = rewriter;
  const clauses = fallback ? [...tested, fallback] : tested;
  const bodyOf = ({ body }: CatchClause): string => rewriter.raw(body).text;
  const typeOf = (clause: CatchClause): string => writer.type(types.typeFor(caughtType(rewriter, clause)));
  const nameAt = (index: number, spares: string[]): string => {
    const isOwn = (clause: CatchClause, word: string): boolean =>
      clause.names[index]?.name === word && (index > 0 || clause === fallback);
    const words = [...clauses.flatMap(({ names }) => names[index]?.name ?? []).filter((one) => one !== '_'), ...spares];
    const isFree = (word: string): boolean => clauses.every((one) => isOwn(one, word) || !mentions(bodyOf(one), word));
    return words.find(isFree) ?? `${spares[0]}Value`;
  };
  const caught = nameAt(0, ['error', 'caught', 'thrown']);
  const stack = clauses.some(({ names }) => names[1]) ? nameAt(1, ['stack', 'trace']) : undefined;
  const margin = `\n${rewriter.indentOf({ start: tested[0].end - 1, end: tested[0].end })}`;
  const line = `${margin}  `;
  const inside = (clause: CatchClause): string => {
    const values = [clause === fallback ? caught : `${caught} as ${typeOf(clause)}`, stack];
    const variables = clause.names.map(({ name }, index) =>
      name !== values[index] && name !== '_' && mentions(bodyOf(clause), name)
        ? `${line}final ${name} = ${values[index]};`
        : '',
    );
    return variables.join('') + bodyOf(clause).slice(1);
  };
  const test = (clause: CatchClause): string => `${caught}.jsify().isA<${typeOf(clause)}>()`;
  const head = `catch (${caught}${stack ? `, ${stack}` : ''}) {${line}`;
  if (clauses.length === 1) return `${head}if (!${test(tested[0])}) rethrow;${inside(tested[0])}`;
  const branches = [
    ...tested.map((clause) => `if (${test(clause)}) {${inside(clause)}`),
    fallback ? `{${inside(fallback)}` : `{${line}rethrow;${margin}}`,
  ];
  return `${head}${indented(branches.join(' else '))}${margin}}`;
}

/**
 * A cast to a JS class threw for an instance of another, and now passes for any JS object. Where `on TypeError` waits
 * for that, it gets a test.
 */
export function checkedCast(rewriter: Rewriter, node: TypeTest): Snippet | undefined {
  const { facts, code, writer, types } = rewriter;
  const old = facts.typeOf(node);
  if (!isTestable(rewriter, old) || isSubtype(withoutQuestion(facts.typeOf(node.operand)), old)) return undefined;
  const caught = [...ancestorsOf(code, node)]
    .flatMap(([outer, child]) => (outer.kind === 'try' && outer.body === child ? outer.catches : []))
    .map((clause) => caughtType(rewriter, clause));
  if (!caught.some((one) => nameOfType(one) === 'TypeError')) {
    if (caught.some((one) => isVague(one) || nameOfType(one) === 'Error')) writer.notes.add(NOTES.lenientCast);
    return undefined;
  }
  const [value, type] = [rewriter.value(node.operand), rewriter.typeOf(node)];
  const js = types.isJs(value.type) ? value : jsified(writer, value, types.anyJs);
  if (!js) return undefined;
  const [name, source] = [`as${nameOfType(type)}${type.nullable ? 'OrNull' : ''}`, writer.type(type)];
  writer.help('JSAny?', `${source} get ${name} =>\n    isA<${source}>() ? (this as ${source}) : throw TypeError();`);
  return followedBy(closed(js), `.${name}`);
}

/** The clauses for JS types become one, after those for Dart's: `rethrow` would skip any that followed. */
export function catching(rewriter: Rewriter, node: TryStatement): Snippet | undefined {
  const tested = node.catches.filter((clause) => isTestable(rewriter, caughtType(rewriter, clause)));
  if (tested.length === 0) return undefined;
  const fallback = node.catches.find((clause) => isVague(caughtType(rewriter, clause)));
  const others = node.catches.filter((clause) => clause !== fallback && !tested.includes(clause));
  rewriter.writer.notes.add(NOTES.thrown);
  const texts = [...others.map((clause) => rewriter.raw(clause).text), merged(rewriter, tested, fallback)];
  const finalizer = node.finalizer ? ` finally ${rewriter.raw(node.finalizer).text}` : '';
  return primary(`try ${rewriter.raw(node.body).text} ${texts.join(' ')}${finalizer}`);
}
