// What the code that a test chooses between is about.
import type { Code } from '../../src/semantics/code.ts';
import { unwrap } from '../../src/semantics/interop/js-types.ts';
import { nodesBelow } from '../../src/semantics/member-index.ts';
import type { Call, Node } from '../../src/syntax/ast.ts';
import { type DartType, isCore } from '../../src/types/type.ts';

/** `compilers` is for a choice that gives Wasm a way of its own, or the same as dart2js. */
export type Topic = 'platform' | 'numbers' | 'compilers' | 'other';

const PLATFORM_LIBRARIES: readonly string[] = ['io', 'isolate', 'ffi'];
const BIT_OPERATORS: readonly string[] = ['&', '|', '^', '<<', '>>', '>>>'];
const NUMBER_CLASSES: readonly string[] = ['int', 'double', 'num', 'BigInt'];
/** The types that exist for the sake of a number's representation. */
const WIDE_NUMBER_CLASSES: readonly string[] = ['BigInt', 'JSBigInt', 'JSNumber', 'Int64List', 'Uint64List'];
/** How many bits a JavaScript number has for bit operations and for whole numbers, and how many Wasm's have. */
const WIDTHS: readonly number[] = [31, 32, 52, 53, 63, 64];

function isOneOf(type: DartType, names: readonly string[]): boolean {
  return type.kind === 'interface' && type.info.library.sdkName !== undefined && names.includes(type.info.name);
}

function mapsNumbers({ facts }: Code, node: Call): boolean {
  const first = node.arguments[0]?.value;
  return first !== undefined && [node, first].every((part) => isOneOf(facts.typeOf(part), NUMBER_CLASSES));
}

function concernsNumbers(code: Code, node: Node): boolean {
  const { facts, file } = code;
  switch (node.kind) {
    case 'int':
    case 'double': {
      const value = Number(file.unit.tokens.source(node).replaceAll('_', ''));
      return WIDTHS.includes(value) || value >= 2 ** 31 - 1;
    }
    case 'binary':
    case 'assignment':
      return BIT_OPERATORS.includes(node.operator ?? '') && isOneOf(facts.typeOf(node), NUMBER_CLASSES);
    case 'is':
      // With a literal, it is the test itself.
      if (node.operand.kind === 'int' || node.operand.kind === 'double') return false;
      return node.type.kind === 'namedType' && NUMBER_CLASSES.includes(node.type.name);
    case 'call':
      return mapsNumbers(code, node) || isOneOf(facts.typeOf(node), WIDE_NUMBER_CLASSES);
    case 'this':
    case 'as':
      return isOneOf(unwrap(facts.typeOf(node)), WIDE_NUMBER_CLASSES);
    case 'identifier':
    case 'property': {
      const owner = facts.constructed.get(node) ?? facts.members.get(node)?.owner;
      const isOfNumbers = owner && (owner.library.sdkName === 'typed_data' || isOneOf(owner.thisType, NUMBER_CLASSES));
      return isOfNumbers || isOneOf(facts.typeOf(node), WIDE_NUMBER_CLASSES);
    }
    default:
      return false;
  }
}

function concernsPlatform({ facts }: Code, node: Node): boolean {
  if (node.kind !== 'identifier' && node.kind !== 'property') return false;
  return PLATFORM_LIBRARIES.includes((facts.constructed.get(node) ?? facts.members.get(node))?.library.sdkName ?? '');
}

/** A choice between pragmas is advice to the compiler, and changes no result. */
function picksPragma({ facts }: Code, [first]: readonly Node[]): boolean {
  return (
    first?.kind === 'conditional' &&
    [first.whenTrue, first.whenFalse].some((arm) => isCore(facts.typeOf(arm), 'pragma'))
  );
}

export function topicOf(code: Code, chosen: readonly Node[]): Topic {
  if (picksPragma(code, chosen)) return 'compilers';
  const nodes = chosen.flatMap((root) => nodesBelow(root));
  if (nodes.some((node) => concernsPlatform(code, node))) return 'platform';
  return nodes.some((node) => concernsNumbers(code, node)) ? 'numbers' : 'other';
}
