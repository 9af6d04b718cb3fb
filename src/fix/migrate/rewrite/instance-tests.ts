// `is` and patterns. They cannot tell one JS class from another any more, so JavaScript is asked.
import { annotationsOf } from '../../../semantics/interop/annotations.ts';
import type { Expression, GuardedPattern, Identifier, Node, TypeTest } from '../../../syntax/ast.ts';
import { has, Modifier } from '../../../syntax/declaration-ast.ts';
import { type DartType, isCore, UNKNOWN } from '../../../types/type.ts';
import { isPrimitive, isVague, typedDataInJs } from '../mapping/counterparts.ts';
import { isLegacy, isWeb } from '../mapping/legacy.ts';
import { atLeast, Binding, closed, followedBy, primary, type Snippet, type Value } from '../text/snippet.ts';
import type { Rewriter } from './rewriter.ts';
import { cast, jsified } from './values/convert.ts';

/** An old type that JavaScript has a class for, which `isA` can ask about. */
export function isTestable({ types }: Rewriter, old: DartType): boolean {
  if (old.kind !== 'interface') return false;
  if (types.isMovingClass(old.info)) {
    // Many `@JS` classes only describe a shape. A name or a constructor shows that JavaScript has this one.
    const { isAnonymous, jsName } = annotationsOf(old.info);
    const isMade = [...old.info.constructors.values()].some(({ node }) => has(node, Modifier.External));
    return !isAnonymous && (Boolean(jsName) || isMade);
  }
  const found = isLegacy(old.info.library) ? types.classFor(old.info) : undefined;
  return found !== undefined && isWeb(found.library) && types.isJs(found.thisType);
}

/** Until Dart 3.12 only a JS value has `isA`. `jsify` leaves one as it is, and makes no instance of any other. */
function askingJs({ types, writer }: Rewriter, value: Value, wanted: DartType): Snippet | undefined {
  const js = types.isJs(value.type) ? value : jsified(writer, value, types.anyJs);
  return js && followedBy(closed(js), `.isA<${writer.type(wanted)}>()`);
}

export function typeTest(rewriter: Rewriter, node: TypeTest): Snippet | undefined {
  const { types, facts } = rewriter;
  const old = facts.writtenTypes.get(node.type) ?? UNKNOWN;
  const wasLegacy = old.kind === 'interface' && isLegacy(old.info.library);
  if (wasLegacy && !types.classFor(old.info)) {
    rewriter.forced.set(node.type, primary(rewriter.textOf(node.type)));
    return rewriter.todo(`package:web has no ${old.info.name}. Test with instanceOfString.`);
  }
  const value = rewriter.value(node.operand);
  const tested = types.typeFor(old);
  const isBrowsers =
    tested.kind === 'interface' && (isWeb(tested.info.library) || tested.info.library.sdkName === 'js_interop');
  const isExact =
    isBrowsers || (isPrimitive(tested) && !isCore(tested, 'int')) || typedDataInJs(tested) || isCore(tested, 'List');
  const isRaw = rewriter.raw(node.operand).type !== undefined;
  const isOnJs = types.isJs(value.type) && isExact && value.origin !== 'bytes' && (isRaw || wasLegacy);
  if (!isOnJs && !(isTestable(rewriter, old) && (isVague(value.type) || types.isJs(value.type)))) return undefined;
  const test = askingJs(rewriter, value, isCore(tested, 'List') ? types.js('JSArray') : types.inJs(old));
  return test && node.negated ? { text: `!${test.text}`, binding: Binding.Prefix } : test;
}

/** The case that a pattern is the whole of, with the value that it is matched against. */
function caseOf({ code }: Rewriter, pattern: Node): [GuardedPattern, Expression] | undefined {
  const parent = code.parentOf(pattern);
  if (parent?.kind !== 'switch' && parent?.kind !== 'switchExpression') return undefined;
  const tests =
    parent.kind === 'switch' ? parent.groups.flatMap((one) => one.tests) : parent.arms.map((one) => one.test);
  const own = tests.find((one) => one.pattern === pattern);
  return own && [own, parent.subject];
}

function matchedType(rewriter: Rewriter, pattern: Node): DartType | undefined {
  const isPlain = pattern.kind === 'variablePattern' || (pattern.kind === 'objectPattern' && !pattern.fields.length);
  const old = isPlain && pattern.type ? rewriter.facts.writtenTypes.get(pattern.type) : undefined;
  return old && isTestable(rewriter, old) && caseOf(rewriter, pattern) ? rewriter.types.typeFor(old) : undefined;
}

/** `case Blob blob` takes any value now, and a guard tests it. */
export function guardedPattern(rewriter: Rewriter, pattern: Node): Snippet | undefined {
  const [wanted, found] = [matchedType(rewriter, pattern), caseOf(rewriter, pattern)];
  if (!wanted || !found) return undefined;
  const { types, code } = rewriter;
  const [{ guard }, subject] = found;
  const source = rewriter.textOf(code.parentOf(pattern) ?? pattern);
  const spare = ['value', 'matched', 'candidate'].find((word) => !new RegExp(`\\b${word}\\b`).test(source));
  const name = pattern.kind === 'variablePattern' && pattern.name !== '_' ? pattern.name : spare;
  const isDynamic = rewriter.typeOf(subject).kind === 'dynamic';
  const type = isDynamic ? types.world.top : rewriter.typeOf(subject);
  const test = name && askingJs(rewriter, { ...primary(name), type }, wanted);
  if (!test) return undefined;
  const declared = `final ${isDynamic ? 'Object? ' : ''}${name}`;
  if (!guard) return primary(`${declared} when ${test.text}`);
  rewriter.forced.set(guard, primary(`${test.text} && ${atLeast(Binding.Prefix, rewriter.settled(guard))}`));
  return primary(declared);
}

/** A variable that a test gave its type. `isA` does not, so it is cast; the casts that another covers go again later. */
export function promotedUse(rewriter: Rewriter, node: Identifier): Snippet | undefined {
  const { facts, code, writer } = rewriter;
  const [local, parent] = [facts.locals.get(node), code.parentOf(node)];
  if (!local || !isTestable(rewriter, facts.typeOf(node))) return undefined;
  if ((parent?.kind === 'assignment' && parent.target === node) || parent?.kind === 'string') return undefined;
  const isMatched = code.nodes.some(
    (one) =>
      one.kind === 'variablePattern' && one.start <= local.token && local.token < one.end && matchedType(rewriter, one),
  );
  if (!isMatched && !isVague(local.declaredType)) return undefined;
  const result = cast(writer, { ...primary(node.name), type: local.declaredType }, rewriter.typeOf(node));
  return result && { ...result, type: undefined };
}
