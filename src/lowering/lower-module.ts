import { type FunctionDeclaration, has, Modifier } from '../syntax/declaration-ast.ts';
import type { CoreModule, Value, Variable } from './core-ir.ts';
import type { KernelSource } from './kernel-source.ts';
import { lowerFunction } from './lower-function.ts';
import { type Callable, constant, lowerConstant, type Names } from './lower-values.ts';

/** Numbers that the host shares with a kernel, which names them `Group.name`. TypeScript enums fit. */
export type HostConstants = Readonly<Record<string, Readonly<Record<string, string | number>>>>;

function functionsOf(source: KernelSource): FunctionDeclaration[] {
  return source.unit.declarations.filter((node): node is FunctionDeclaration => node.kind === 'method');
}

function callablesOf(source: KernelSource, isIntrinsic: boolean): [string, Callable][] {
  return functionsOf(source).map((node) => {
    const optional = node.parameters.find((parameter) => parameter.isNamed || !parameter.isRequired);
    if (optional) throw source.error(optional, 'a kernel function has required positional parameters only');
    const parameters = node.parameters.map((parameter) => source.valueType(parameter.type, parameter));
    return [node.name, { isIntrinsic, parameters, result: source.resultType(node.returnType, node) }];
  });
}

/** Checks a kernel's file and its parts against the subset, and lowers them to the core IR. */
export function lowerModule(
  sources: readonly KernelSource[],
  intrinsics: KernelSource,
  constants: HostConstants,
): CoreModule {
  const values = new Map<string, Value>();
  for (const [group, entries] of Object.entries(constants)) {
    for (const [name, value] of Object.entries(entries))
      if (typeof value === 'number') values.set(`${group}.${name}`, constant(value));
  }
  const functions = new Map([...callablesOf(intrinsics, true), ...sources.flatMap((one) => callablesOf(one, false))]);
  const namesIn = (source: KernelSource): Names => ({ source, values, functions });
  const globals: CoreModule['globals'] = [];
  const declared = new Set<string>();
  const declarations = sources.flatMap((source) => source.unit.declarations.map((node) => ({ source, node })));
  for (const { source, node } of declarations) {
    if (declared.has(node.name)) throw source.error(node, `'${node.name}' is declared twice`);
    declared.add(node.name);
    if (node.kind === 'method') continue;
    if (node.kind !== 'variable' || !node.initializer || source.valueType(node.type, node) !== 'int') {
      throw source.error(node, 'a kernel declares only functions, and int variables with a first value');
    }
    const initial = lowerConstant(namesIn(source), source.unit.parseInitializer(node.initializer));
    const variable: Variable = { name: node.name, type: 'int', slot: undefined };
    const isConstant = has(node, Modifier.Const | Modifier.Final);
    if (!isConstant) globals.push({ variable, initial });
    values.set(node.name, isConstant ? constant(initial) : { op: 'get', type: 'int', variable });
  }
  return {
    globals,
    functions: sources.flatMap((source) => functionsOf(source).map((node) => lowerFunction(namesIn(source), node))),
  };
}
