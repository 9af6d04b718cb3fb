// From written types to types.
import { Lazy } from '../program/lazy.ts';
import type { NamedTypeNode, Parameter, TypeNode, TypeParameterNode } from '../syntax/ast.ts';
import type { Alias } from './alias.ts';
import type { ClassInfo } from './class-info.ts';
import type { Scope } from './scope.ts';
import { instantiateToBounds, substitute } from './substitute.ts';
import {
  type DartType,
  DYNAMIC,
  type FunctionType,
  interfaceType,
  NEVER,
  NULL,
  nullable,
  type ParameterType,
  recordType,
  type TypeParameter,
  UNKNOWN,
  VOID,
  variableType,
  withoutFutureOr,
} from './type.ts';
import { withinSizeLimit } from './type-size.ts';

const NO_PARAMETERS: readonly TypeParameter[] = [];

class WrittenTypeParameter implements TypeParameter {
  readonly entity = 'typeParameter';
  readonly name: string;
  private readonly lazyBound: Lazy<DartType> | undefined;

  constructor({ name, bound }: TypeParameterNode, scope: Scope) {
    this.name = name;
    this.lazyBound =
      bound &&
      new Lazy(() => {
        const type = resolveType(bound, scope);
        // In `X extends Y, Y extends X`, reading on leads back here, and the cycle yields the unknown type.
        // `X extends FutureOr<X>` is legal, but no subtype test on it would end.
        const inner = withoutFutureOr(type);
        const isBroken = inner.kind === 'variable' && inner.parameter.bound?.kind === 'unknown';
        return isBroken ? UNKNOWN : type;
      }, UNKNOWN);
  }

  get bound(): DartType | undefined {
    return this.lazyBound?.get();
  }
}

export function declareTypeParameters(nodes: readonly TypeParameterNode[], scope: Scope): readonly TypeParameter[] {
  if (nodes.length === 0) return NO_PARAMETERS;
  return nodes.map((node) => {
    const parameter = new WrittenTypeParameter(node, scope);
    scope.declare(parameter);
    return parameter;
  });
}

/** A class or alias with these arguments, or with its bounds if it is raw. */
export function applyArguments(generic: ClassInfo | Alias, written: readonly DartType[] | undefined): DartType {
  const { typeParameters } = generic;
  if (written && written.length !== typeParameters.length) return UNKNOWN;
  if (generic.entity === 'alias') {
    return withinSizeLimit(
      substitute(generic.type.get(), typeParameters, written ?? instantiateToBounds(typeParameters)),
    );
  }
  if (generic.node.kind === 'extension') return UNKNOWN;
  if (generic.coreName === 'Null') return NULL;
  return typeParameters.length === 0
    ? generic.thisType
    : interfaceType(generic, written ?? instantiateToBounds(typeParameters));
}

function resolveNamed(node: NamedTypeNode, scope: Scope): DartType {
  if (node.name === 'void') return VOID;
  const entity = scope.lookupType(node.name, node.prefix);
  if (!entity) return node.name === 'dynamic' ? DYNAMIC : node.name === 'Never' ? NEVER : UNKNOWN;
  if (entity.entity === 'typeParameter') return variableType(entity);
  if (entity.entity !== 'class' && entity.entity !== 'alias') return UNKNOWN;
  return applyArguments(entity, node.typeArguments && resolveTypes(node.typeArguments, scope));
}

function resolveTypes(nodes: readonly TypeNode[], scope: Scope): DartType[] {
  return nodes.map((node) => resolveType(node, scope));
}

/** An omitted type is `dynamic`. */
export function resolveType(node: TypeNode | undefined, scope: Scope): DartType {
  if (!node) return DYNAMIC;
  if (node.kind === 'recordType')
    return recordType(
      node.fields.map(({ name, type }) => ({ name, type: resolveType(type, scope) })),
      node.nullable,
    );
  let type: DartType;
  if (node.kind === 'namedType') {
    type = resolveNamed(node, scope);
  } else {
    const inner = node.typeParameters.length === 0 ? scope : scope.nested();
    const typeParameters = declareTypeParameters(node.typeParameters, inner);
    type = functionType(typeParameters, resolveType(node.returnType, inner), node.parameters, (parameter) =>
      resolveType(parameter.type, inner),
    );
  }
  return node.nullable ? nullable(type) : type;
}

/** A call passes few of a widget's parameters, and the types of the others would each load a library. */
class LazyParameter implements ParameterType {
  private lazyType: Lazy<DartType> | undefined;

  constructor(
    readonly name: string,
    private readonly resolve: () => DartType,
    readonly isRequired: boolean,
  ) {}

  get type(): DartType {
    this.lazyType ??= new Lazy(this.resolve, UNKNOWN);
    return this.lazyType.get();
  }
}

/** `typeOf` gets each parameter with its index, which is its position unless it is named. A function is called on demand. */
export function functionType(
  typeParameters: readonly TypeParameter[],
  returns: DartType,
  parameters: readonly Parameter[],
  typeOf: (parameter: Parameter, index: number) => DartType | (() => DartType),
): FunctionType {
  const positional: ParameterType[] = [];
  const named: ParameterType[] = [];
  for (let index = 0; index < parameters.length; index++) {
    const parameter = parameters[index];
    const { isNamed, isRequired } = parameter;
    const name = isNamed ? passedName(parameter) : parameter.name;
    const type = typeOf(parameter, index);
    (isNamed ? named : positional).push(
      typeof type === 'function' ? new LazyParameter(name, type, isRequired) : { name, type, isRequired },
    );
  }
  return { kind: 'function', nullable: false, typeParameters, returns, positional, named };
}

/** A private named parameter initialises its field, and is passed without the underscore. */
function passedName({ name }: Parameter): string {
  return name[0] === '_' ? name.slice(1) : name;
}

/** The parameter of a function type that stands where a declared one does. */
export function counterpartOf(parameter: Parameter, index: number, type: FunctionType): ParameterType | undefined {
  const name = passedName(parameter);
  return parameter.isNamed ? type.named.find((other) => other.name === name) : type.positional[index];
}
