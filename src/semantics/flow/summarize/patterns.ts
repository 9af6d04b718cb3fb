// Takes a value apart along a pattern.
import type { Pattern } from '../../../syntax/ast.ts';
import { UNKNOWN } from '../../../types/type.ts';
import type { Selector } from '../paths.ts';
import { ELEMENT, keyed, recordField } from '../paths.ts';
import { constantKey } from './access.ts';
import { compare, walkExpression } from './expressions.ts';
import type { Value } from './graph.ts';
import { PART_OF_PATTERN } from './sanitizers.ts';
import type { Subject, Walk } from './walk.ts';

type Kind = 'is' | 'as';

function matchPart(walk: Walk, node: Pattern, kind: Kind, valueOfPart: (type: Subject['type']) => Value): void {
  const type = walk.facts.matchedTypes.get(node) ?? UNKNOWN;
  match(walk, node, { value: valueOfPart(type), type, key: PART_OF_PATTERN }, kind);
}

/** `kind` is `as` where the pattern stands in a declaration or assignment, and so cannot fail to match. */
export function match(walk: Walk, node: Pattern, subject: Subject, kind: Kind): void {
  const { facts, graph } = walk;
  const required = facts.requiredTypes.get(node);
  if (required) walk.checkType(subject, node.kind === 'castPattern' ? 'as' : kind, required, node);
  const value = required ? graph.derive(subject.value, walk.shapeOf(required), node) : subject.value;
  const at = (part: Pattern, selector: Selector): void =>
    matchPart(walk, part, kind, (type) => graph.derive(value, walk.shapeOf(type), part, { fromPath: [selector] }));
  switch (node.kind) {
    case 'variablePattern':
      return walk.variables.write(facts.locals.get(node), value);
    case 'andPattern':
    case 'orPattern':
      match(walk, node.left, subject, kind);
      return match(walk, node.right, subject, kind);
    case 'castPattern':
    case 'nullCheckPattern':
    case 'nullAssertPattern':
      return match(walk, node.inner, { ...subject, value }, kind);
    case 'constantPattern':
    case 'relationalPattern':
      return compare(walk, subject, node.value, node);
    case 'listPattern': {
      const rest = node.elements.findIndex((element) => element.kind === 'restPattern');
      for (const [index, element] of node.elements.entries()) {
        if (element.kind !== 'restPattern') at(element, rest < 0 || index < rest ? keyed(String(index)) : ELEMENT);
        else if (element.inner) matchPart(walk, element.inner, kind, () => value);
      }
      return;
    }
    case 'mapPattern':
      for (const { key, pattern } of node.entries) at(pattern, constantKey(walk, key) ?? ELEMENT);
      return;
    case 'recordPattern': {
      let position = 0;
      for (const { name, pattern } of node.fields) at(pattern, recordField(name ?? `$${++position}`));
      return;
    }
    case 'objectPattern':
      for (const { getter, pattern } of node.fields) {
        walk.values.set(getter.target, value);
        matchPart(walk, pattern, kind, () => walkExpression(walk, getter));
      }
  }
}
