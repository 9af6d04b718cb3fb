// The places that name a variable or a member. To follow a value, ask the tracker in `flow/track.ts`.
import type { Library } from '../program/library.ts';
import type { Expression } from '../syntax/ast.ts';
import type { LocalVariable } from '../types/infer/local-variable.ts';
import type { Member } from '../types/member.ts';
import { type Code, typedCode } from './code.ts';
import { membersMentioning } from './flow/library-answers.ts';
import { membersOf } from './flow/member-ids.ts';
import { isNamed, type Named, nodesOf, perMember } from './member-index.ts';

const nodesByName: (code: Code) => Map<string, Named[]> = perMember((code) =>
  Map.groupBy(nodesOf(code).filter(isNamed), ({ name }) => name),
);

/** `usesOfName`, for code that is asked about many names. */
export function nodesNamed(code: Code, name: string): readonly Named[] {
  return nodesByName(code).get(name) ?? [];
}

/** Each mention of a local variable, in the order of the source. */
export function mentionsOf(code: Code, variable: LocalVariable | undefined): readonly Expression[] {
  return variable ? nodesNamed(code, variable.name).filter((node) => code.facts.locals.get(node) === variable) : [];
}

export interface Reference {
  code: Code;
  node: Expression;
}

/** Each name in a library that resolves to the member. Only the code that spells the name is typed. */
export function referencesTo(member: Member, library: Library = member.library): Reference[] {
  const { world } = member.scope;
  return membersMentioning(world, library, member.name)
    .flatMap((id) => membersOf(world, library, id))
    .map(typedCode)
    .flatMap((code) =>
      [...code.facts.members]
        .flatMap(([node, named]) => (named === member ? [{ code, node }] : []))
        .sort((a, b) => a.node.end - b.node.end),
    );
}
