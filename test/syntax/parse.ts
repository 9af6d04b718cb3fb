import type { Node } from '../../src/syntax/ast.ts';
import { isClassLike, Modifier } from '../../src/syntax/declaration-ast.ts';
import { Tokens } from '../../src/syntax/tokens.ts';
import { scanFaults, Unit } from '../../src/syntax/unit.ts';
import { NEWEST_VERSION } from '../../src/syntax/version.ts';
import { twinScanner } from '../../wasm-runtime/twins/scan.ts';

export function parseLazily(source: string, version = NEWEST_VERSION, scanner = twinScanner) {
  const bytes = Buffer.from(source);
  const scan = scanner.scan(bytes);
  const unit = new Unit(new Tokens(bytes, scan), version);
  unit.faults.unshift(...scanFaults(scan));
  return unit;
}

export function parse(source: string, version = NEWEST_VERSION, scanner = twinScanner) {
  const unit = parseLazily(source, version, scanner);
  unit.parseEverything();
  return unit;
}

const LITERALS = ['int', 'double', 'null', 'bool', 'symbol', 'this', 'super', 'cascadeReceiver'];
const UNPRINTED = ['kind', 'start', 'end', 'nameToken', 'opening', 'primary', 'getter'];

function partsOf(tokens: Tokens, holder: object): string[] {
  const fields = Object.entries(holder).filter(([key]) => !UNPRINTED.includes(key));
  const words = fields.flatMap(([key, value]) => {
    if (key === 'modifiers')
      return Object.keys(Modifier)
        .filter((name) => /^\D/.test(name) && value & Modifier[name])
        .map((name) => `+${name}`);
    return value === true ? [`+${key}`] : typeof value === 'string' && value ? [value] : [];
  });
  const children = fields.flatMap(([, value]) => (typeof value === 'object' ? [shape(tokens, value)] : []));
  return [...words, ...children].filter(Boolean);
}

/** A tree as `(kind words +flags children)`. Names and literals are bare, and named types are in backticks. */
function shape(tokens: Tokens, value: object): string {
  if (Array.isArray(value))
    return value.map((item) => (typeof item === 'string' ? item : shape(tokens, item))).join(' ');
  const parts = partsOf(tokens, value);
  if (!('kind' in value)) return parts.length > 1 ? `[${parts.join(' ')}]` : parts.join('');
  const node = value as Node;
  if (node.kind === 'identifier') return node.name;
  if (node.kind === 'namedType') return `\`${tokens.source(node)}\``;
  if (node.kind === 'expressionStatement') return `${shape(tokens, node.expression)};`;
  return LITERALS.includes(node.kind) ? tokens.source(node) : `(${[node.kind, ...parts].join(' ')})`;
}

function parseValid(source: string, version?: number) {
  const unit = parse(source, version);
  if (unit.faults.length > 0) throw new Error(`${unit.faults[0].message} in: ${source}`);
  return unit;
}

export function declarationShape(source: string, version?: number) {
  const unit = parseValid(source, version);
  const withMembers = (node) => (isClassLike(node) ? { ...node, members: unit.parseMembers(node) } : node);
  return shape(unit.tokens, unit.declarations.map(withMembers));
}

export function statementShape(source: string, version?: number, modifier = '') {
  const unit = parseValid(`f() ${modifier} { ${source} }`, version);
  return shape(unit.tokens, unit.declarations[0].body.content.statements);
}

export function expressionShape(source: string) {
  const unit = parseValid(`f() => ${source};`);
  return shape(unit.tokens, unit.declarations[0].body.content);
}

export function patternShape(source: string) {
  const unit = parseValid(`f() { if (x case ${source}) {} }`);
  return shape(unit.tokens, unit.declarations[0].body.content.statements[0].test);
}

/** All nodes in a value, parents first, found by a search through every field. */
export function nodesByFields(value): Node[] {
  if (typeof value !== 'object' || value === null) return [];
  const below = Object.values(value).flatMap(nodesByFields);
  return value.kind === undefined ? below : [value, ...below];
}
