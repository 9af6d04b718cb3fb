// Values that become text.
import type { Expression, Node, StringLiteral } from '../../../syntax/ast.ts';
import { ancestorsOf, type Code } from '../../code.ts';
import { INTERPOLATED, PRINTED } from '../paths.ts';
import { Form } from '../shape.ts';
import { subjectAt, walkExpression } from './expressions.ts';
import type { Value } from './graph.ts';
import type { Walk } from './walk.ts';

/** `'$x'`, with no other text. */
function printedAlone({ code }: Walk, node: StringLiteral): Expression | undefined {
  const [inner] = node.interpolations;
  if (node.interpolations.length !== 1) return undefined;
  const { tokens } = code.file.unit;
  const around = tokens.source(node).replace(tokens.source(inner), '');
  return /^(['"])\$(\{\s*\})?\1$/.test(around) ? inner : undefined;
}

/** After `/`, or after `?name=` or `&name=`, a value is a segment or a parameter of a URL. */
const ENDS_AS_URL = /(?:[\w'"]\/|[?&]\w+=)\$\{?\s*$/;
const TEXT_LOOKED_AT = 40;

function isInUrl({ file }: Code, part: Expression): boolean {
  const { tokens } = file.unit;
  const at = tokens.starts[part.start];
  return ENDS_AS_URL.test(tokens.ascii(Math.max(0, at - TEXT_LOOKED_AT), at));
}

function hasWords({ file }: Code, node: StringLiteral): boolean {
  return file.unit.tokens
    .source(node)
    .replace(/\$\{[^}]*\}/g, '')
    .includes(' ');
}

/** Whether the text is shown, thrown or set as a style, so that no program reads it as data. */
export function isOnlyShown(code: Code, node: Node): boolean {
  const { facts, member } = code;
  if (member.name === 'toString') return true;
  for (const [parent] of ancestorsOf(code, node)) {
    if (parent.kind === 'function') break;
    if (parent.kind === 'throw' || parent.kind === 'assert') return true;
    const used = parent.kind === 'call' ? parent.callee : parent.kind === 'assignment' ? parent.target : undefined;
    const taker = used && facts.members.get(used);
    if (!taker) continue;
    const home = taker.library.sdkName ?? taker.library.package?.name;
    if (TEXT_DISPLAYS.has(`${home} ${taker.owner?.name ?? taker.name}`)) return true;
  }
  return false;
}

/** By library or package, the functions and classes that take text for people or for CSS. */
const TEXT_DISPLAYS: ReadonlySet<string> = new Set([
  'core print',
  'developer log',
  'flutter debugPrint',
  'logging Logger',
  'logger Logger',
  'web $Console',
  'web CSSStyleDeclaration',
]);

export function text(walk: Walk, node: StringLiteral): Value {
  const { graph, code } = walk;
  const result = walk.fresh(walk.facts.typeOf(node), node);
  const alone = printedAlone(walk, node);
  for (const part of node.interpolations) {
    const value = walkExpression(walk, part);
    if (part === alone || graph.isComplete)
      graph.connect(value, result, { toPath: [part === alone ? PRINTED : INTERPOLATED] });
    // A `double` prints as it does in all Dart. Only what may be an int is a surprise.
    else if ((value.place.shape.dart & Form.Number) === Form.Number && (value.index !== undefined || value.pending))
      walk.addSink(subjectAt(walk, part, value), 'print', part, {
        role: isInUrl(code, part) ? 'url' : hasWords(code, node) ? 'prose' : undefined,
        ifDouble: isOnlyShown(code, node) ? 'text-is-not-data' : undefined,
      });
  }
  return result;
}
