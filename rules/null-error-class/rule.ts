import type { Code } from '../../src/semantics/code.ts';
import { nodesBelow } from '../../src/semantics/member-index.ts';
import type { Node, TryStatement } from '../../src/syntax/ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import { isCore } from '../../src/types/type.ts';
import { on } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

const NULL_ERROR_CLASS: Diagnostic = {
  code: 146,
  name: 'null-error-class',
  severity: 'warning',
  impact: 'runtime',
  help: 'Test for null beforehand, or catch both TypeError and NoSuchMethodError.',
  docsUrl: 'https://api.dart.dev/dart-core/NoSuchMethodError-class.html',
};

const ERRORS = ['NoSuchMethodError', 'TypeError'];

/** What the block does that throws on null, by the class that Wasm throws. */
function throwsOnNull({ facts }: Code, block: Node): Record<string, boolean> {
  const nodes = nodesBelow(block);
  return {
    TypeError: nodes.some(({ kind }) => kind === 'nonNull'),
    NoSuchMethodError: nodes.some(
      (node) =>
        (node.kind === 'property' || node.kind === 'index') &&
        !node.nullAware &&
        facts.typeOf(node.target).kind === 'dynamic',
    ),
  };
}

function checkTry(context: CodeContext, { body, catches }: TryStatement): void {
  const types = catches.map(({ type }) => type && context.facts.writtenTypes.get(type));
  const index = types.findIndex((type) => type && ERRORS.some((name) => isCore(type, name)));
  const [clause, caught] = [catches[index]?.type, types[index]];
  if (!clause || !caught) return;
  const thrown = isCore(caught, 'TypeError') ? 'NoSuchMethodError' : 'TypeError';
  const throws = throwsOnNull(context, body);
  // Where the block can throw the caught class too, the clause may be meant for that alone.
  const isForNull = thrown === 'NoSuchMethodError' ? catches.length === 1 : !throws.NoSuchMethodError;
  const cause = thrown === 'TypeError' ? 'a failed null check' : 'a dynamic use of null';
  if (throws[thrown] && isForNull)
    context.report(NULL_ERROR_CLASS, clause, {
      message: `dart2js throws an error of both classes on null; under Wasm ${cause} is only a '${thrown}', so this clause misses it`,
    });
}

export const nullErrorClass: Rule = {
  diagnostics: [NULL_ERROR_CLASS],
  scope: 'web-only app',
  sniff: (tokens: Tokens): number[] => ERRORS.flatMap((name) => tokens.findWord(name)),
  matchers: [
    on(['try'], checkTry, ({ catches }) =>
      catches.some(({ type }) => type?.kind === 'namedType' && ERRORS.includes(type.name)),
    ),
  ],
};
