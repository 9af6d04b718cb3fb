// Decides whether a type test or cast means the same under both compilers.
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { futureOf, isSubtype, nonNull } from '../../types/subtype.ts';
import { asInstanceOf } from '../../types/supertypes.ts';
import {
  type DartType,
  futureOrValue,
  haveSameShape,
  type InterfaceType,
  isCore,
  NULL,
  resolveToBound,
} from '../../types/type.ts';
import type { World } from '../../types/world.ts';
import { containsInteropType, eraseToJsTypes, isInteropType, isJsClass, isLegacyInterop } from './js-types.ts';

export type Mismatch =
  'dartAsJs' | 'dartIsJs' | 'jsAsDart' | 'jsIsDart' | 'jsAsIncompatibleJs' | 'jsIsJs' | 'jsIsUserType';

/** What dart2js represents a JS type by, where that is not simply some object. */
const REPRESENTATIONS: Readonly<Record<string, string>> = { JSString: 'String', JSNumber: 'double', JSBoolean: 'bool' };

/** No other library can add a subtype. */
function isClosed({ node }: ClassInfo): boolean {
  return node.kind === 'enum' || has(node, Modifier.Final | Modifier.Sealed);
}

class Comparison {
  mismatch: Mismatch | undefined;

  constructor(
    private readonly world: World,
    private readonly kind: 'is' | 'as',
  ) {}

  /** Judges a pair of types and then their parts, and tells whether one value can have both. */
  overlap(writtenLeft: DartType, writtenRight: DartType): boolean {
    const [left, right] = [writtenLeft, writtenRight].map((type) => this.erase(type, false));
    if ([left, right].some((type) => resolveToBound(type)?.kind === 'unknown')) return true;
    if (!isLegacyInterop(left) && !isLegacyInterop(right)) this.judge(left, right, writtenLeft, writtenRight);
    return this.descend(this.represent(left), this.represent(right));
  }

  private erase(type: DartType, keepsUserTypes: boolean): DartType {
    return nonNull(this.world, eraseToJsTypes(this.world, type, keepsUserTypes));
  }

  private represent(type: DartType): DartType {
    const bound = resolveToBound(type) ?? this.world.top;
    return bound.kind === 'interface' && isJsClass(bound.info)
      ? this.world.core(REPRESENTATIONS[bound.info.name] ?? 'Object')
      : bound;
  }

  private judge(left: DartType, right: DartType, writtenLeft: DartType, writtenRight: DartType): void {
    const [leftIsJs, rightIsJs] = [left, right].map(isInteropType);
    if (!leftIsJs && !rightIsJs) return;
    const isUpcast = isSubtype(left, right);
    const pick = (both: Mismatch, onlyLeft: Mismatch, onlyRight: Mismatch): void => {
      if (rightIsJs) this.mismatch = leftIsJs ? both : onlyRight;
      else this.mismatch ??= onlyLeft;
    };
    if (this.kind === 'as') {
      if (!isUpcast && !isSubtype(right, left)) pick('jsAsIncompatibleJs', 'jsAsDart', 'dartAsJs');
    } else if (!isUpcast) {
      pick('jsIsJs', 'jsIsDart', 'dartIsJs');
    } else if (
      leftIsJs &&
      rightIsJs &&
      isUserType(writtenRight) &&
      !isSubtype(this.erase(writtenLeft, true), this.erase(writtenRight, true))
    ) {
      this.mismatch = 'jsIsUserType';
    }
  }

  private descend(left: DartType, right: DartType): boolean {
    if (isSubtype(NULL, left) && isSubtype(NULL, right)) return true;
    const [leftValue, rightValue] = [left, right].map(futureOrValue);
    if (leftValue) return this.overlap(leftValue, right) || this.overlap(futureOf(left as InterfaceType), right);
    if (rightValue) return this.overlap(left, rightValue) || this.overlap(left, futureOf(right as InterfaceType));
    if (left.kind === 'record' && right.kind === 'record') {
      return (
        haveSameShape(left, right) &&
        left.fields.every((field, index) => this.overlap(field.type, right.fields[index].type))
      );
    }
    if (left.kind === 'interface' && right.kind === 'interface') return this.descendClasses(left, right);
    return left.kind === right.kind || isSubtype(left, right) || isSubtype(right, left);
  }

  private descendClasses(left: InterfaceType, right: InterfaceType): boolean {
    const overlapsArguments = (other: InterfaceType | undefined): boolean =>
      other !== undefined && left.arguments.every((argument, index) => this.overlap(argument, other.arguments[index]));
    if (left.info.node.kind === 'enum') return asInstanceOf(left, right.info) !== undefined;
    if (left.info === right.info) return overlapsArguments(right);
    if (isCore(left, 'Object') || isCore(right, 'Object')) return true;
    if (isClosed(left.info)) return this.knownSubtypes(left).some((subtype) => asInstanceOf(subtype, right.info));
    return (
      !isClosed(right.info) ||
      this.knownSubtypes(right).some((subtype) => overlapsArguments(asInstanceOf(subtype, left.info)))
    );
  }

  private knownSubtypes(type: InterfaceType): InterfaceType[] {
    const { library } = type.info;
    // The subtypes of the SDK's final classes are private and add no interface, so they need no search.
    const declared = library.sdkName === undefined ? this.world.names.allDeclarations(library) : [];
    const classes = declared
      .map((declaration) => this.world.entityOf(declaration))
      .filter((entity) => entity.entity === 'class');
    return [
      type,
      ...classes
        .filter((info) => info !== type.info && asInstanceOf(info.thisType, type.info))
        .map((info) => info.thisType),
    ];
  }
}

function isUserType(type: DartType): boolean {
  const bound = resolveToBound(type);
  return bound?.kind === 'interface' && !isJsClass(bound.info) && isInteropType(bound);
}

export function mismatchOf(world: World, kind: 'is' | 'as', operand: DartType, tested: DartType): Mismatch | undefined {
  if (!containsInteropType(operand) && !containsInteropType(tested)) return undefined;
  const comparison = new Comparison(world, kind);
  comparison.overlap(operand, tested);
  return comparison.mismatch;
}
