import {
  type DartType,
  DYNAMIC,
  type FunctionType,
  type InterfaceType,
  NEVER,
  nullable,
  type ParameterType,
  type TypeParameter,
  type VariableType,
  variableType,
} from './type.ts';

/** Gives the replacement of a leaf, or undefined to keep it. */
type Replace = (leaf: DartType, isCovariant: boolean) => DartType | undefined;

/** Rebuilds a type with some of its variables or holes replaced. */
export function mapLeaves(type: DartType, replace: Replace, isCovariant = true): DartType {
  switch (type.kind) {
    case 'interface':
      return type.arguments.length === 0
        ? type
        : { ...type, arguments: type.arguments.map((argument) => mapLeaves(argument, replace, isCovariant)) };
    case 'record':
      return {
        ...type,
        fields: type.fields.map((field) => ({ ...field, type: mapLeaves(field.type, replace, isCovariant) })),
      };
    case 'function':
      return mapFunction(type, replace, isCovariant);
    default: {
      const replacement = replace(type, isCovariant) ?? type;
      return type.nullable ? nullable(replacement) : replacement;
    }
  }
}

function mapFunction(type: FunctionType, outer: Replace, isCovariant: boolean): FunctionType {
  let replace = outer;
  let { typeParameters } = type;
  // Bounds can mention what is replaced, so the function gets type parameters of its own.
  if (typeParameters.some((parameter) => parameter.bound)) {
    replace = (leaf, covariant) => {
      const index = leaf.kind === 'variable' ? type.typeParameters.indexOf(leaf.parameter) : -1;
      return index < 0 ? outer(leaf, covariant) : variableType(typeParameters[index]);
    };
    typeParameters = type.typeParameters.map((original) =>
      derivedParameter(original, (bound) => mapLeaves(bound, replace)),
    );
  } else if (typeParameters.length > 0) {
    replace = (leaf, covariant) =>
      leaf.kind === 'variable' && typeParameters.includes(leaf.parameter) ? undefined : outer(leaf, covariant);
  }
  const mapParameter = (parameter: ParameterType): ParameterType => ({
    name: parameter.name,
    type: mapLeaves(parameter.type, replace, !isCovariant),
    isRequired: parameter.isRequired,
  });
  return {
    ...type,
    typeParameters,
    returns: mapLeaves(type.returns, replace, isCovariant),
    positional: type.positional.map(mapParameter),
    named: type.named.map(mapParameter),
  };
}

function derivedParameter(original: TypeParameter, mapBound: (bound: DartType) => DartType): TypeParameter {
  let mapped: DartType | undefined;
  return {
    entity: 'typeParameter',
    name: original.name,
    get bound(): DartType | undefined {
      // Read each time, so that the cache learns of every check that rests on it.
      const { bound } = original;
      mapped ??= bound && mapBound(bound);
      return mapped;
    },
  };
}

export function substitute(type: DartType, parameters: readonly TypeParameter[], args: readonly DartType[]): DartType {
  if (parameters.length === 0) return type;
  return mapLeaves(type, (leaf) => (leaf.kind === 'variable' ? args[parameters.indexOf(leaf.parameter)] : undefined));
}

/** A type from inside a class, as seen through an instance of it. */
export function substituteFrom(instance: InterfaceType, type: DartType): DartType {
  return substitute(type, instance.info.typeParameters, instance.arguments);
}

export function instantiate(type: FunctionType, args: readonly DartType[]): FunctionType {
  return substitute({ ...type, typeParameters: [] }, type.typeParameters, args) as FunctionType;
}

export function asVariables(parameters: readonly TypeParameter[]): VariableType[] {
  return parameters.map((parameter) => variableType(parameter));
}

/** The same function with type parameters that occur nowhere else. */
export function withFreshParameters(type: FunctionType): FunctionType {
  const fresh: TypeParameter[] = type.typeParameters.map((original) =>
    derivedParameter(original, (bound) => substitute(bound, type.typeParameters, asVariables(fresh))),
  );
  return { ...instantiate(type, asVariables(fresh)), typeParameters: fresh };
}

/** The arguments that a raw type gets. `known` holds those that are decided already. */
export function instantiateToBounds(
  parameters: readonly TypeParameter[],
  known: readonly (DartType | undefined)[] = [],
): DartType[] {
  const reaches = (from: TypeParameter, target: TypeParameter, seen: Set<TypeParameter>): boolean => {
    let found = false;
    mapLeaves(known[parameters.indexOf(from)] ?? from.bound ?? DYNAMIC, (leaf) => {
      if (leaf.kind !== 'variable' || !parameters.includes(leaf.parameter) || seen.has(leaf.parameter))
        return undefined;
      seen.add(leaf.parameter);
      found ||= leaf.parameter === target || reaches(leaf.parameter, target, seen);
      return undefined;
    });
    return found;
  };
  const solve = (parameter: TypeParameter): DartType =>
    known[parameters.indexOf(parameter)] ??
    mapLeaves(parameter.bound ?? DYNAMIC, (leaf, isCovariant) => {
      if (leaf.kind !== 'variable' || !parameters.includes(leaf.parameter)) return undefined;
      if (!isCovariant && !known[parameters.indexOf(leaf.parameter)]) return NEVER;
      return leaf.parameter === parameter || reaches(leaf.parameter, parameter, new Set())
        ? DYNAMIC
        : solve(leaf.parameter);
    });
  return parameters.map(solve);
}

/** Drops every promotion `X & B`, as when a type is written down. */
export function demote(type: DartType): DartType {
  return mapLeaves(type, (leaf) =>
    leaf.kind === 'variable' && leaf.promoted ? variableType(leaf.parameter) : undefined,
  );
}

/** Code from before null safety tells no `T?` from `T`, at any depth. */
export function withoutNullability(type: DartType): DartType {
  const strip = <Holder extends { type: DartType }>(holder: Holder): Holder => ({
    ...holder,
    type: withoutNullability(holder.type),
  });
  switch (type.kind) {
    case 'interface':
      return { ...type, nullable: false, arguments: type.arguments.map(withoutNullability) };
    case 'function':
      return {
        ...type,
        nullable: false,
        returns: withoutNullability(type.returns),
        positional: type.positional.map(strip),
        named: type.named.map(strip),
      };
    case 'variable':
      return { ...type, nullable: false };
    default:
      return type;
  }
}
