// Tests whose failure does no harm, as the other branch gets the same out of the value.
import type { Node, TypeTest } from '../../../syntax/ast.ts';
import { isCore } from '../../../types/type.ts';
import { branchesOf } from '../../branches.ts';
import type { Code } from '../../code.ts';
import { nodesBelow } from '../../member-index.ts';
import { subjectKey } from './guards.ts';
import { roundsNumber } from './helpers.ts';

/** In tokens. Branches that count as equal differ only in braces, and in how they print the value. */
const MAX_SIZE_RATIO = 16;

/** Also for `it is String ? it : it.toString()`, which gives the same text for a JS string. */
export function hasEqualBranches(code: Code, test: TypeTest): boolean {
  const branches = branchesOf(code, test);
  if (branches?.otherwise.length !== 1) return false;
  const sizes = [branches.taken, branches.otherwise].map((nodes) =>
    nodes.reduce((sum, { start, end }) => sum + end - start, 0),
  );
  // In a chain of `else if`, each other branch holds all the rest, and to compare their texts would be quadratic.
  if (Math.max(...sizes) > Math.min(...sizes) * MAX_SIZE_RATIO) return false;
  const { tokens } = code.file.unit;
  const subject = subjectKey(code, test.operand);
  const type = code.facts.writtenTypes.get(test.type);
  const printed = type && isCore(type, 'String') ? [`${subject}.toString()`, `'$${subject}'`, `'\${${subject}}'`] : [];
  const [one, other] = [branches.taken, branches.otherwise].map((nodes) =>
    printed
      .reduce((text, form) => text.replaceAll(form, subject), nodes.map((node) => tokens.source(node)).join(''))
      .replace(/[\s{}]/g, ''),
  );
  return one === other;
}

/** As in `it is int ? it : double.parse('$it').round()`, and `it is DateTime ? it : DateTime.parse(it)`. */
export function convertsOtherwise(code: Code, test: TypeTest): boolean {
  const { facts } = code;
  const type = facts.writtenTypes.get(test.type);
  const wanted = ['int', 'DateTime'].find((name) => type && isCore(type, name));
  const otherwise = (wanted && branchesOf(code, test)?.otherwise) || [];
  const key = subjectKey(code, test.operand);
  const makesWanted = (node: Node): boolean =>
    wanted === 'int' ? roundsNumber(node) : node.kind === 'call' && isCore(facts.typeOf(node), 'DateTime');
  const isSubject = (node: Node): boolean =>
    (node.kind === 'identifier' || node.kind === 'property' || node.kind === 'index') && subjectKey(code, node) === key;
  return nodesBelow(...otherwise).some((node) => makesWanted(node) && nodesBelow(node).some(isSubject));
}
