// Runs the rules that need declarations and types over one library.
import { RULES } from '../../rules/index.ts';
import type { Rule } from '../../rules/rule.ts';
import { tokenSpan } from '../../rules/rule.ts';
import type { Exposure } from '../program/exposure.ts';
import type { Library, SourceFile } from '../program/library.ts';
import type { Provenance } from '../program/sources.ts';
import { hasCode } from '../semantics/code.ts';
import type { Span } from '../syntax/ast.ts';
import { firstAtLeast } from '../syntax/binary-search.ts';
import type { Tokens } from '../syntax/tokens.ts';
import type { World } from '../types/world.ts';
import { checkCode, isInertBinding } from './check-code.ts';
import { checkWholeFiles } from './check-whole-files.ts';
import { emptyResult, type LibraryResult } from './library-result.ts';
import { appliesTo, hasErrors, typedContext } from './typed-context.ts';

const SNIFFERS = RULES.filter((rule) => rule.sniff);
const DECLARATION_RULES = RULES.filter((rule) => rule.checkDeclaration);

/** Spares a file the rules that cannot apply to it. */
const SNIFFS: Readonly<Record<Provenance, (rule: Rule) => boolean>> = {
  local: () => true,
  published: ({ scope }) => !scope,
  flutter: (rule) => !rule.scope && hasErrors(rule),
  sdk: () => false,
};

/** The `sniffedBy` of a file's summary. */
export function sniffAll(tokens: Tokens, provenance: Provenance): number {
  const sniffs = (rule: Rule): boolean => SNIFFS[provenance](rule) && (rule.sniff?.(tokens).length ?? 0) > 0;
  return SNIFFERS.reduce((bits, rule, index) => (sniffs(rule) ? bits | (1 << index) : bits), 0);
}

function interestedRules(world: World, { library, summary: { sniffedBy } }: SourceFile): Rule[] {
  return sniffedBy === 0
    ? []
    : SNIFFERS.filter((rule, index) => sniffedBy & (1 << index) && appliesTo(world, library, rule));
}

/** Without an exposure, nothing is skipped. */
export function needsTypes(world: World, library: Library, exposure: Exposure | undefined): boolean {
  return (
    !exposure || exposure.reaches(library) || library.files.some((file) => interestedRules(world, file).length > 0)
  );
}

/** Whether any of some tokens, which are in order, lies in a span. */
function holdsAny(sorted: readonly number[], { start, end }: Span): boolean {
  return sorted[firstAtLeast(sorted, start)] < end;
}

function checkFile(world: World, file: SourceFile, exposure: Exposure | undefined, result: LibraryResult): void {
  const isExposed = !exposure || exposure.reaches(file.library);
  const sniffing = interestedRules(world, file);
  if (!isExposed && sniffing.length === 0) return;
  const { tokens } = file.unit;
  const context = typedContext(world, file, exposure, result);
  const sniffed = new Map(sniffing.map((rule) => [rule, (rule.sniff?.(tokens) ?? []).sort((a, b) => a - b)]));
  const suspects = [...sniffed.values()].flat().sort((a, b) => a - b);
  const mayInvolveJs = (span: Span): boolean => !exposure || (isExposed && exposure.concernsCode(file, span));

  for (const declaration of file.declarations) {
    const { node } = declaration;
    if (
      exposure &&
      (node.kind === 'typedef' ||
        !(holdsAny(suspects, node) || (isExposed && exposure.concernsDeclaration(declaration))))
    )
      continue;
    const entity = world.entityOf(declaration);
    context.withinLimits(tokenSpan(node.start), () => {
      for (const rule of DECLARATION_RULES)
        if (appliesTo(world, file.library, rule)) rule.checkDeclaration?.(context, entity);
    });
    if (entity.entity === 'alias' || (entity.entity === 'class' && isInertBinding(context, entity))) continue;
    const takesAll = exposure?.concernsAllMembers(declaration) ?? true;
    const isSuspect = (span: Span): boolean => takesAll || holdsAny(suspects, span) || mayInvolveJs(span);
    for (const member of entity.entity === 'class' ? entity.membersWhere(isSuspect) : [entity]) {
      if (!hasCode(member)) continue;
      // The code of a primary constructor lies in the class's body.
      const span = member.node.kind === 'constructor' && member.node.isPrimary ? node : member.node;
      const involvesJs = takesAll || mayInvolveJs(span);
      const isWanted = (rule: Rule): boolean => involvesJs || holdsAny(sniffed.get(rule) ?? [], span);
      if (involvesJs || holdsAny(suspects, span))
        context.withinLimits(span, () => checkCode(context, member, isWanted, result));
    }
  }
}

export function checkMembers(world: World, library: Library, exposure: Exposure | undefined): LibraryResult {
  const result = emptyResult();
  for (const file of library.files) checkFile(world, file, exposure, result);
  return result;
}

/** All that can be found in one library by itself, with no shortcut. */
export function checkLibrary(world: World, library: Library): LibraryResult {
  return checkWholeFiles(world, library, true, checkMembers(world, library, undefined));
}
