import { isInteropType } from '../../src/semantics/interop/js-types.ts';
import { nodesBelow } from '../../src/semantics/member-index.ts';
import { isInTry } from '../../src/semantics/surroundings.ts';
import type { Expression, Node, TryStatement, TypeNode } from '../../src/syntax/ast.ts';
import { Since } from '../../src/syntax/dart-versions.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import { formatVersion, type Version } from '../../src/syntax/version.ts';
import { spell } from '../../src/types/spell.ts';
import { type DartType, isCore } from '../../src/types/type.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { on, onCall } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { tokenSpan } from '../rule.ts';
import { ENGINE_TEXT, isAskedBeforehand, textTestIn } from './error-text.ts';
import { checksOfError } from './error-value.ts';
import { callbackHandler, clauseHandler, ERROR_TAKERS, type Guarded, guardedBy, type Handler } from './handlers.ts';

const CAUGHT_JS_ERROR: Diagnostic = {
  code: 125,
  name: 'caught-js-error',
  severity: 'warning',
  impact: 'runtime',
  help: 'Test for the cause before the call, or catch every error alike.',
  docsUrl: 'https://github.com/dart-lang/sdk/issues/55481',
};

/** What dart2js turns JavaScript's `TypeError` and `RangeError` into. */
const TRANSLATED_ERRORS = ['NoSuchMethodError', 'ArgumentError', 'RangeError', 'StackOverflowError'];

const INTEROP_URI = 'dart:js_interop';

const NEVER_A_STRING = "under Wasm a string that JavaScript throws or rejects with is never caught as a 'String'";
const CONVERT_STRING = 'Catch every error, and take its text with toString().';

/** In such a file, a `try` can call JavaScript without any JS type in it. */
function mayCallJs(tokens: Tokens): boolean {
  const { kinds, starts, ends } = tokens;
  // A part does not show its library's imports.
  if (kinds[0] === Token.Part)
    return tokens.mayHave('contains') && ENGINE_TEXT.test(tokens.ascii(0, tokens.bytes.length));
  // A brace follows the directives.
  const end = kinds.indexOf(Token.OpenBrace);
  for (let at = 0; at < end; at++) {
    const mayBeUri = kinds[at] === Token.String && ends[at] - starts[at] === INTEROP_URI.length + 2;
    if (mayBeUri && tokens.stringValue(tokenSpan(at)) === INTEROP_URI) return true;
  }
  return false;
}

function report(context: CodeContext, place: Node, message: string, help?: string): void {
  context.report(CAUGHT_JS_ERROR, place, { message, help });
}

function checkTypeTests(context: CodeContext, { errors, guarded }: Handler, isCallback: boolean): void {
  const { checks, isSortedOut } = checksOfError(context, errors);
  const quietedBy = isSortedOut && 'error-is-sorted';
  const isBeforeJsValues = !guarded.awaits && context.world.environment.dartVersion < Since.catchGetsJsValue;
  const takesString = isOnlyJs(guarded) && !checks.some(({ type }) => isInteropType(type));
  const reported = new Set<Node>();
  for (const { code, node, kind, type, mention } of checks) {
    const isHere = code.member === context.member;
    const place = isHere ? node : mention;
    if (reported.has(place)) continue;
    if (
      isInteropType(type) &&
      isHere &&
      kind !== 'equals' &&
      isBeforeJsValues &&
      !isInTry(context, node, 'TypeError')
    ) {
      const message = `before Dart 3.12, Wasm catches what JavaScript throws as a Dart error, so this cast to '${spell(type)}' throws`;
      context.report(CAUGHT_JS_ERROR, place, { message, quietedBy });
    }
    // Code 111 follows an awaited rejection to its cast.
    if (!isCore(type, 'String') || !takesString || (kind === 'as' && !isCallback && guarded.awaits)) continue;
    reported.add(place);
    const far = { file: code.file, span: node, message: "it is taken for a 'String' here" };
    context.report(CAUGHT_JS_ERROR, place, {
      message: isHere ? NEVER_A_STRING : `${NEVER_A_STRING}, which '${code.member.name}' takes it for`,
      help: CONVERT_STRING,
      trace: isHere ? undefined : [{ file: context.file, span: mention, message: 'the error is handed on' }, far],
      quietedBy,
    });
  }
}

function isOnlyJs({ callsJs, awaitsPromise, runsDart }: Guarded): boolean {
  return (callsJs || awaitsPromise) && !runsDart;
}

/** A package's users may have any Dart that it allows. */
function oldestDart({ world, file }: CodeContext): Version {
  const { dartVersion } = world.environment;
  return file.library.package?.origin === 'app' ? Math.min(dartVersion, file.version) : dartVersion;
}

function checkClauseType(
  context: CodeContext,
  clause: Node,
  type: DartType,
  guarded: Guarded,
  hasFallback: boolean,
): void {
  if (isCore(type, 'String') && isOnlyJs(guarded)) report(context, clause, NEVER_A_STRING, CONVERT_STRING);
  if (!hasFallback && isCore(type, 'TypeError') && guarded.readsJsInt)
    report(
      context,
      clause,
      "under Wasm toDartInt throws no 'TypeError' on a fraction, so this clause misses it",
      'Read the number with toDartDouble, and test whether it is whole.',
    );
  if (hasFallback || !guarded.callsJs) return;
  if (isCore(type, 'Error') && context.world.environment.dartVersion >= Since.catchGetsJsValue && !guarded.runsDart)
    report(context, clause, "from Dart 3.12, Wasm catches what JavaScript throws as a JS value, which is no 'Error'");
  else if (
    TRANSLATED_ERRORS.some((name) => isCore(type, name)) &&
    (!guarded.runsDart || isCore(type, 'NoSuchMethodError'))
  )
    report(
      context,
      clause,
      `only dart2js turns an error of JavaScript into a '${spell(type)}', so under Wasm this clause misses it`,
    );
}

function checkTry(context: CodeContext, statement: TryStatement): void {
  const { facts, file } = context;
  const involvesJs = (node: Node): boolean =>
    isInteropType(facts.writtenTypes.get(node as TypeNode) ?? facts.typeOf(node as Expression));
  if (!mayCallJs(file.unit.tokens) && !nodesBelow(statement).some(involvesJs)) return;
  const guarded = guardedBy(context, statement);
  const types = statement.catches.map(({ type }) => type && facts.writtenTypes.get(type));
  const takesAll = (type: DartType | undefined): boolean => !type || type.kind === 'dynamic' || isCore(type, 'Object');
  const takesJs = (type: DartType | undefined): boolean => takesAll(type) || (!!type && isInteropType(type));
  for (const [index, clause] of statement.catches.entries()) {
    const type = types[index];
    if (clause.type && type && !takesAll(type)) {
      checkClauseType(context, clause.type, type, guarded, types.some(takesJs));
      continue;
    }
    const handler = clauseHandler(context, clause, guarded);
    if (!types.some((other) => other && isCore(other, 'Error'))) checkTypeTests(context, handler, false);
    const test = oldestDart(context) < Since.caughtErrorKeepsText && textTestIn(context, handler);
    if (test)
      context.report(CAUGHT_JS_ERROR, test, {
        message: `before Dart 3.11, Wasm drops the text of an error that JavaScript throws, so this test fails; the code allows Dart ${formatVersion(oldestDart(context))}`,
        quietedBy: isAskedBeforehand(context, statement, handler) && 'asked-beforehand',
      });
  }
}

export const caughtJsError: Rule = {
  diagnostics: [CAUGHT_JS_ERROR],
  sniff(tokens: Tokens): number[] {
    return tokens.mayHave('try') && mayCallJs(tokens) ? tokens.findWord('try') : [];
  },
  matchers: [
    on(['try'], checkTry),
    onCall(ERROR_TAKERS, (context, node) => {
      const handler = callbackHandler(context, node);
      if (handler) checkTypeTests(context, handler, true);
    }),
  ],
};
