import { claimsLibrary, type Environment, libraryNamedBy } from '../../src/program/conditions.ts';
import { comparesIntWithDouble, environmentName } from '../../src/semantics/constants.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import type { Call, Node } from '../../src/syntax/ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import { NEWEST_VERSION } from '../../src/syntax/version.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { type CodeContext, type Diagnostic, type Rule, tokenSpan } from '../rule.ts';
import { mentioning } from '../triggers.ts';
import { isMeantForWeb } from './intent.ts';

const JS_ONLY_WEB_TEST: Diagnostic = {
  code: 114,
  name: 'js-only-web-test',
  severity: 'warning',
  impact: 'runtime',
  help: "Use kIsWeb, or const bool.fromEnvironment('dart.library.js_interop').",
  docsUrl: 'https://dart.dev/interop/js-interop/package-web#conditional-imports',
};

/** Each Dart version has only taken libraries away from Wasm. */
const NEWEST: Environment = { dartVersion: NEWEST_VERSION, isFlutter: true, hasExperimentalFfi: false, defines: {} };

function isTrueOnlyInJavaScript(environment: Environment, name: string | undefined): boolean {
  const library = libraryNamedBy(name ?? '') ?? '';
  return claimsLibrary(environment, 'dart2js', library) && !claimsLibrary(environment, 'dart2wasm', library);
}

function startsNumber({ kinds }: Tokens, at: number): boolean {
  return kinds[at] === Token.Integer || kinds[at] === Token.Double;
}

/** A name that comes from a constant is looked up only in such a file: elsewhere it is the app's own define. */
function spellsLibraryName(tokens: Tokens): boolean {
  return tokens.bytes.includes('dart.library.');
}

function mayNameLegacyLibrary(tokens: Tokens, at: number): boolean {
  if (tokens.kinds[at] !== Token.String || tokens.kinds[at + 1] === Token.String) return spellsLibraryName(tokens);
  return isTrueOnlyInJavaScript(NEWEST, tokens.stringValue(tokenSpan(at)));
}

function describeTest(context: CodeContext, node: Call): string | undefined {
  if (comparesIntWithDouble(context, node))
    return isMeantForWeb(context, node) ? 'int and double are different types' : undefined;
  const name = environmentName(context, node);
  if (name === undefined || !spellsLibraryName(context.file.unit.tokens)) return undefined;
  return isTrueOnlyInJavaScript(context.world.environment, name) && isMeantForWeb(context, node)
    ? `${name} is not set`
    : undefined;
}

export const jsOnlyWebTest: Rule = {
  diagnostics: [JS_ONLY_WEB_TEST],

  sniff(tokens: Tokens): number[] {
    const reads = tokens.findWord('fromEnvironment').concat(tokens.findWord('hasEnvironment'));
    return tokens
      .findWord('identical')
      .filter((at) => startsNumber(tokens, at + 2) && startsNumber(tokens, at + 4))
      .concat(reads.filter((at) => mayNameLegacyLibrary(tokens, at + 2)));
  },

  triggers: mentioning('identical', 'fromEnvironment', 'hasEnvironment'),
  checkNode(context: CodeContext, node: Node): void {
    const cause = node.kind === 'call' && describeTest(context, node);
    if (!cause || !runsUnderWasm(context, node)) return;
    context.report(JS_ONLY_WEB_TEST, node, {
      message: `this test for the web is false under Wasm, where ${cause}, so the code for other platforms runs`,
    });
  },
};
