import { annotationsOf } from '../../src/semantics/interop/annotations.ts';
import { callsJavaScript } from '../../src/semantics/interop/crossings.ts';
import { Since } from '../../src/syntax/dart-versions.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import type { Alias } from '../../src/types/alias.ts';
import type { ClassInfo } from '../../src/types/class-info.ts';
import type { Member } from '../../src/types/member.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { type Diagnostic, type Rule, type TypedContext, tokenSpan } from '../rule.ts';

const DOTTED_STATIC_JS_NAME: Diagnostic = {
  code: 132,
  name: 'dotted-static-js-name',
  severity: 'warning',
  impact: 'runtime',
  help: 'Name the member alone, or move it to the top level with its whole path.',
  docsUrl: 'https://github.com/dart-lang/sdk/issues/61411',
};

/** Spares the parsing of members: few types have an annotation with a dot in their body. */
function mayRenameWithDot(tokens: Tokens, { node }: ClassInfo): boolean {
  const kinds = tokens.kinds.subarray(0, node.end);
  for (let at = kinds.indexOf(Token.String, node.opening); at >= 0; at = kinds.indexOf(Token.String, at + 1))
    if (tokens.spells(at - 2, 'JS') && tokens.stringValue(tokenSpan(at))?.includes('.')) return true;
  return false;
}

export const dottedStaticJsName: Rule = {
  diagnostics: [DOTTED_STATIC_JS_NAME],
  checkDeclaration(context: TypedContext, entity: ClassInfo | Alias | Member): void {
    if (entity.entity !== 'class' || entity.node.kind !== 'extensionType') return;
    if (context.world.environment.dartVersion >= Since.dottedStaticNamesAgree) return;
    if (!mayRenameWithDot(context.file.unit.tokens, entity)) return;
    for (const member of entity.members) {
      const { node } = member;
      const { js, jsName } = annotationsOf(member);
      if (js !== 'new' || !jsName?.includes('.') || !has(node, Modifier.Static) || !callsJavaScript(member)) continue;
      const holder = annotationsOf(entity).jsName || entity.name;
      context.report(DOTTED_STATIC_JS_NAME, node.metadata[0], {
        message: `dart2js takes this name for the whole path, while Wasm looks for ${holder}.${jsName}`,
      });
    }
  },
};
