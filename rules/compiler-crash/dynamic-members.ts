// Dynamic uses of a name that one of the SDK's own classes has, with a Wasm type that no dynamic call can return.
import { isOwnPackage } from '../../src/project/model.ts';
import type { Expression, Property } from '../../src/syntax/ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { type Named, on, onName } from '../match.ts';
import type { CodeContext, Rule } from '../rule.ts';
import { affects, COMPILER_CRASH, CRASHES, type Crash, reportCrash } from './crashes.ts';

const BY_NAME: ReadonlyMap<string, Crash> = new Map([
  ['view', CRASHES.dynamicView],
  ['stack', CRASHES.dynamicStack],
  ['bitLength', CRASHES.dynamicBitLength],
]);

/** The SDK's `view` is a method with this many parameters. */
const VIEW_ARGUMENTS = 2;

function readsOf(names: readonly string[], tokens: Tokens): number[] {
  const { kinds } = tokens;
  return names
    .flatMap((name) => tokens.findWord(name))
    .filter(
      (at) => (kinds[at - 1] === Token.Dot || kinds[at - 1] === Token.QuestionDot) && kinds[at - 2] !== Token.This,
    );
}

/** The compiler sees that such a value is none of its own classes. */
function isOwnInstance({ facts }: CodeContext, receiver: Expression): boolean {
  const sources = facts.locals.get(receiver)?.sources ?? [];
  const isCreation = (source: Expression | undefined): boolean =>
    source?.kind === 'call' &&
    facts.constructed.has(source.callee) &&
    !facts.constructed.get(source.callee)?.library.sdkName;
  return sources.length > 0 && sources.every(isCreation);
}

function fitsSdkMember({ parentOf }: CodeContext, node: Property): boolean {
  const parent = parentOf(node);
  if (parent?.kind === 'assignment' && parent.target === node && !parent.operator) return false;
  if (node.name !== 'view' || parent?.kind !== 'call' || parent.callee !== node) return true;
  return parent.arguments.length === VIEW_ARGUMENTS && parent.arguments.every(({ name }) => name === undefined);
}

function checkName(context: CodeContext, node: Named): void {
  if (node.kind !== 'property' || node.target.kind === 'cascadeReceiver') return;
  const crash = BY_NAME.get(node.name);
  if (!crash || context.facts.typeOf(node.target).kind !== 'dynamic' || !affects(context, crash)) return;
  if (fitsSdkMember(context, node) && !isOwnInstance(context, node.target))
    reportCrash(context, crash, node, `a dynamic use of '${node.name}'`);
}

/** Published code has these names mostly on typed values, so there only a file that spells `dynamic` is typed for them. */
const IN_DEPENDENCIES = ['view', 'stack'];

export const dynamicMemberCrashes: readonly Rule[] = [
  {
    diagnostics: [COMPILER_CRASH],
    scope: 'own code',
    sniff: (tokens) => readsOf([...BY_NAME.keys()], tokens),
    matchers: [onName([...BY_NAME.keys()], checkName)],
  },
  {
    diagnostics: [COMPILER_CRASH],
    sniff: (tokens) => (tokens.mayHave('dynamic') ? readsOf(IN_DEPENDENCIES, tokens) : []),
    matchers: [
      on(
        ['property'],
        checkName,
        ({ name }, { scope: { file } }) =>
          IN_DEPENDENCIES.includes(name) &&
          !isOwnPackage(file.library.package) &&
          file.unit.tokens.findWord('dynamic').length > 0,
      ),
    ],
  },
];
