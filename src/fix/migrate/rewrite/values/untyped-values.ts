// Values from JavaScript that had no type, on their way to a place that has none or wants a `double`.
import { isCaught } from '../../../../semantics/caught.ts';
import type { Expression, Node, TypeTest } from '../../../../syntax/ast.ts';
import { type DartType, isCore, nullable } from '../../../../types/type.ts';
import { isPrimitive, isVague, likeNullable } from '../../mapping/counterparts.ts';
import { castTo, type Snippet, select, type Value } from '../../text/snippet.ts';
import type { Rewriter } from '../rewriter.ts';
import { cast, convert, intIfWhole } from './convert.ts';
import { isPrintedNumber, mayBeFromJs, treatmentOf } from './untyped-uses.ts';

/** The value with what its uses say about its conversion. */
export function withTreatment(rewriter: Rewriter, node: Node, value: Value, wanted: DartType): Value {
  const isOpen = isVague(wanted) || isCore(wanted, 'Map') || isCore(wanted, 'List');
  const inner = isCore(value.type, 'Future') && value.type.kind === 'interface' ? value.type.arguments[0] : value.type;
  if (!rewriter.types.isJs(inner) || value.origin === 'object' || value.origin === 'bytes') return value;
  if ((!isOpen && inner === value.type) || !rewriter.facts.types.has(node as Expression)) return value;
  const parent = rewriter.code.parentOf(node);
  if (parent?.kind === 'binary' && /^[=!]=$/.test(parent.operator)) {
    const other = rewriter.typeOf(parent.left === node ? parent.right : parent.left);
    if (isPrimitive(other)) return { ...value, origin: 'data', keepsDoubles: true };
  }
  const treatment = treatmentOf(rewriter, node as Expression, value.origin);
  const isCollection = isOpen && !isVague(wanted);
  return { ...value, ...treatment, origin: isCollection ? value.origin : treatment.origin };
}

/** Under Wasm an external `num` is always a double, and 7 would print as 7.0. */
export function asWholeNumber(rewriter: Rewriter, node: Node): Snippet | undefined {
  const { facts, code, writer } = rewriter;
  if (!facts.types.has(node as Expression) || !isCore(facts.typeOf(node as Expression), 'num')) return undefined;
  const parent = code.parentOf(node);
  const isWritten = parent?.kind === 'increment' || (parent?.kind === 'assignment' && parent.target === node);
  const value = rewriter.value(node);
  if (isWritten || value.isSection || !isCore(value.type, 'num') || !isPrintedNumber(rewriter, node as Expression))
    return undefined;
  return { ...intIfWhole(writer, value), type: undefined };
}

/** A whole number is an `int` now, which only JavaScript takes for a `double`. */
export function asDouble(rewriter: Rewriter, node: Node, wanted: DartType | undefined): Snippet | undefined {
  const { facts, plan, types, writer } = rewriter;
  if (!wanted || !isCore(wanted, 'double') || !plan.isMoving || !facts.types.has(node as Expression)) return undefined;
  if (!isVague(facts.typeOf(node as Expression)) || rewriter.raw(node).type) return undefined;
  if (!mayBeFromJs(rewriter, node as Expression)) return undefined;
  const number = cast(writer, rewriter.value(node), likeNullable(types.world.core('num'), wanted));
  return number && { ...select(number, 'toDouble()', wanted), type: undefined };
}

/** Under Wasm, `toDart` on the wrong kind of value throws no `TypeError`. A `catch` needs the cast to be Dart's. */
export function caughtCast(rewriter: Rewriter, node: TypeTest, value: Value, type: DartType): Snippet | undefined {
  const { types, writer, code } = rewriter;
  if (!isPrimitive(type) || !types.isJs(value.type) || value.origin === 'bytes' || !isCaught(code, node))
    return undefined;
  const top = nullable(types.world.core('Object'));
  const dart = convert(
    writer,
    { ...value, origin: 'data', keepsDoubles: !isCore(type, 'int') && !isCore(type, 'num') },
    top,
  );
  return dart && castTo(dart, writer.type(type));
}
