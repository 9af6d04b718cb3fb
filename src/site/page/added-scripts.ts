// The scripts that code adds to the page.
import type { AnyNode } from 'acorn';
import { Constants } from './constants.ts';
import { scriptSourcesIn } from './markup.ts';
import { isFunction, keyOf, type PageCode, variableNameOf } from './page-code.ts';
import { least, type Running, type Runs } from './running.ts';

export interface AddedScript {
  url: string;
  /** The code that names it. */
  node: AnyNode;
  runs: Runs;
  /** An import is a module, and its URL is relative to the importing file. */
  isImport: boolean;
}

interface Source {
  kind: 'url' | 'import' | 'markup';
  value: AnyNode;
}

function isScriptElement(node: AnyNode, constants: Constants): boolean {
  const made = constants.resolve(node);
  if (made.type !== 'CallExpression' || keyOf(made.callee) !== 'createElement' || !made.arguments[0]) return false;
  return constants.textOf(made.arguments[0]).toLowerCase() === 'script';
}

function sourceIn(node: AnyNode, constants: Constants): Source | undefined {
  if (node.type === 'ImportExpression' || node.type === 'ImportDeclaration')
    return { kind: 'import', value: node.source };
  if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression' && keyOf(node.left) === 'src')
    return isScriptElement(node.left.object, constants) ? { kind: 'url', value: node.right } : undefined;
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression' || !node.arguments[0]) return undefined;
  const [first, second] = node.arguments;
  const { object } = node.callee;
  switch (keyOf(node.callee)) {
    case 'setAttribute':
      return second && constants.textOf(first) === 'src' && isScriptElement(object, constants)
        ? { kind: 'url', value: second }
        : undefined;
    case 'assign': {
      const value = isScriptElement(first, constants) ? constants.propertyOf(second, 'src') : undefined;
      return typeof value === 'object' ? { kind: 'url', value } : undefined;
    }
    case 'getScript':
      return { kind: 'url', value: first };
    case 'write':
    case 'writeln':
      return variableNameOf(object) === 'document' ? { kind: 'markup', value: first } : undefined;
    default:
      return undefined;
  }
}

/** The argument lists with which a function is known to be called, directly or by `forEach` on a constant list. */
function callsOf(callable: AnyNode, code: PageCode, constants: Constants, running: Running): AnyNode[][] {
  return (running.usesOf(callable) ?? [callable]).flatMap((use) => {
    const call = code.parentOf(use);
    if (call?.type !== 'CallExpression') return [];
    if (call.callee === use) return [call.arguments];
    if (call.callee.type !== 'MemberExpression' || !/^(forEach|map)$/.test(keyOf(call.callee) ?? '')) return [];
    const list = constants.resolve(call.callee.object);
    return list.type === 'ArrayExpression' ? list.elements.flatMap((item) => (item ? [[item]] : [])) : [];
  });
}

export function addedScripts(code: PageCode, constants: Constants, running: Running): AddedScript[] {
  return code.nodes.flatMap((node) => {
    const source = sourceIn(node, constants);
    if (!source) return [];
    const text = constants.textOf(source.value);
    const runs = running.of(node);
    const found = [{ text, node: source.value, runs }];
    // A helper such as `loadScript(url)` adds what its callers name.
    for (const callable of code.ancestorsOf(node).filter(isFunction))
      for (const values of callsOf(callable, code, constants, running)) {
        const given = new Map(
          callable.params.slice(0, values.length).map((name, index) => [code.mentionsOf(name), values[index]]),
        );
        const named = new Constants(code, given).textOf(source.value);
        if (named !== text || values.includes(constants.resolve(source.value)))
          found.push({ text: named, node: values[0], runs: least(runs, running.of(values[0])) });
      }
    return found.slice(found.length > 1 ? 1 : 0).flatMap(({ text, ...rest }) =>
      (source.kind === 'markup' ? scriptSourcesIn(text) : [text]).map((url) => ({
        url,
        ...rest,
        isImport: source.kind === 'import',
      })),
    );
  });
}
