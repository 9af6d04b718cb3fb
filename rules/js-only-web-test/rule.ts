import { type Compiler, claimsLibrary, type Environment, libraryNamedBy } from '../../src/program/conditions.ts';
import { comparesIntWithDouble, environmentName, testsLiteralForOtherNumber } from '../../src/semantics/constants.ts';
import type { Call, Expression, TypeTest } from '../../src/syntax/ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import { NEWEST_VERSION } from '../../src/syntax/version.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { on, onCall } from '../match.ts';
import { type CodeContext, type Diagnostic, type Rule, tokenSpan } from '../rule.ts';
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
const COMPILERS: readonly Compiler[] = ['dart2js', 'dart2wasm'];

/** The compiler for which the name is set, if it is set for one only. */
function soleCompilerOf(environment: Environment, name: string | undefined): Compiler | undefined {
  const library = libraryNamedBy(name ?? '') ?? '';
  const claiming = COMPILERS.filter((compiler) => claimsLibrary(environment, compiler, library));
  return claiming.length === 1 && library !== 'ffi' ? claiming[0] : undefined;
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
  const name = tokens.stringValue(tokenSpan(at));
  return soleCompilerOf(NEWEST, name) !== undefined || libraryNamedBy(name ?? '') === 'isolate';
}

function report(context: CodeContext, node: Expression, message: string, help?: string): void {
  context.report(JS_ONLY_WEB_TEST, node, {
    message,
    help,
    quietedBy: !isMeantForWeb(context, node) && 'meant-for-javascript',
  });
}

function reportFalse(context: CodeContext, node: Expression, cause: string): void {
  report(
    context,
    node,
    `this test for the web is false under Wasm, where ${cause}, so the code for other platforms runs`,
  );
}

const TWO_NUMBER_TYPES = 'int and double are different types';

function checkCall(context: CodeContext, node: Call): void {
  if (comparesIntWithDouble(context, node)) return reportFalse(context, node, TWO_NUMBER_TYPES);
  const name = environmentName(context, node);
  if (name === undefined || !spellsLibraryName(context.file.unit.tokens)) return;
  const compiler = soleCompilerOf(context.world.environment, name);
  if (compiler === 'dart2js') reportFalse(context, node, `${name} is not set`);
  else if (compiler)
    report(
      context,
      node,
      `${name} is set under Wasm and not for dart2js, so the code for other platforms runs`,
      "Test for 'dart.library.io' instead.",
    );
}

function checkTypeTest(context: CodeContext, node: TypeTest): void {
  if (testsLiteralForOtherNumber(context, node)) reportFalse(context, node, TWO_NUMBER_TYPES);
}

function literalTests(tokens: Tokens): number[] {
  const { kinds } = tokens;
  const found: number[] = [];
  for (let at = kinds.indexOf(Token.Is); at >= 0; at = kinds.indexOf(Token.Is, at + 1))
    if (startsNumber(tokens, at - 1)) found.push(at);
  return found;
}

export const jsOnlyWebTest: Rule = {
  diagnostics: [JS_ONLY_WEB_TEST],
  sniff(tokens: Tokens): number[] {
    const reads = tokens.findWord('fromEnvironment').concat(tokens.findWord('hasEnvironment'));
    return tokens
      .findWord('identical')
      .filter((at) => startsNumber(tokens, at + 2) && startsNumber(tokens, at + 4))
      .concat(
        reads.filter((at) => mayNameLegacyLibrary(tokens, at + 2)),
        literalTests(tokens),
      );
  },
  matchers: [
    onCall(['identical', 'fromEnvironment', 'hasEnvironment'], checkCall),
    on(['is'], checkTypeTest, ({ operand }) => operand.kind === 'int' || operand.kind === 'double'),
  ],
};
