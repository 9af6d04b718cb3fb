import { Args, Command, type Interfaces } from '@oclif/core';
import { DIAGNOSTICS } from '../../../rules/index.ts';
import { describeUnknownRule, ruleNamed } from '../../policy/rule-names.ts';
import { UsageError } from '../../project/model.ts';
import { readRulePage } from '../../project/rule-pages.ts';
import { loadStyle } from '../../report/text/style.ts';
import { ExitCode } from '../exit-code.ts';
import { print, stdoutTakesColour } from '../streams.ts';

export default class Explain extends Command {
  static override summary = "Print a rule's page, or list the rules.";

  static override usage = '<%= command.id %> [CODE|RULE]';

  static override examples: Command.Example[] = ['<%= config.bin %> explain 9', '<%= config.bin %> explain dart-html'];

  static override args: Interfaces.ArgInput = {
    rule: Args.string({ description: "A rule's code or name.", ignoreStdin: true }),
  };

  async run(): Promise<number> {
    const word: string | undefined = (await this.parse(Explain)).args.rule;
    const rules = [...DIAGNOSTICS.values()];
    const rule = word === undefined ? undefined : ruleNamed(word, rules);
    if (word !== undefined && !rule) throw new UsageError(describeUnknownRule(word, rules));
    const { renderRuleList, renderRulePage } = await import('../../report/explain.ts');
    const style = await loadStyle(stdoutTakesColour());
    await print(
      'stdout',
      rule ? renderRulePage(rule, readRulePage(rule.name), style) : renderRuleList(rules, readRulePage, style),
    );
    return ExitCode.Passed;
  }
}
