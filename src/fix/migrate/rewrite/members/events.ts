// The `onFoo` streams, whose event names the old sources give.
import type { Expression } from '../../../../syntax/ast.ts';
import type { ClassInfo } from '../../../../types/class-info.ts';
import type { Member } from '../../../../types/member.ts';
import { type DartType, withoutQuestion } from '../../../../types/type.ts';
import { FIRST_EVENT } from '../../mapping/dom-helpers.ts';
import { isDom, legacyNamesOf, sourceOf } from '../../mapping/legacy.ts';
import { primary, type Snippet } from '../../text/snippet.ts';
import { WEB } from '../../text/writer.ts';
import type { Rewriter } from '../rewriter.ts';
import { nameOfType } from '../values/convert.ts';
import { after, headOf, type Use, useAt } from './uses.ts';

function eventNameIn(provider: Member | undefined): string | undefined {
  const source = provider ? sourceOf(provider) : '';
  // This one asks the browser for its name, which is now the same everywhere.
  if (source.includes('_determine'))
    return provider?.name
      .replace(/Event$/, '')
      .toLowerCase()
      .replace('mouse', '');
  return /['"]([\w-]+)['"]/.exec(source)?.[1];
}

function providerBehind(getter: Member): Member | undefined {
  const [, owner, name] = /(?:(\w+)\s*\.)?(\w+Event)\s*\.for(?:Target|Element)\(/.exec(sourceOf(getter)) ?? [];
  const declaring = owner ? getter.scope.lookup(owner) : getter.owner;
  return declaring?.entity === 'class'
    ? declaring.declared(name ?? `${getter.name[2].toLowerCase()}${getter.name.slice(3)}Event`)
    : undefined;
}

function providerText({ types, writer }: Rewriter, name: string, event: DartType): string {
  const providers: ClassInfo | undefined = types.webClass('EventStreamProviders');
  const suits = (one: Member): boolean =>
    one.type.kind === 'interface' &&
    nameOfType(one.type.arguments[0]) === nameOfType(event) &&
    eventNameIn(one) === name;
  // One with a longer name, such as `errorAbstractWorkerEvent`, would mislead where the target is another.
  const listed = providers?.members.find(
    (one) => one.name.toLowerCase() === `${name}event`.toLowerCase() && suits(one),
  );
  return listed
    ? `${WEB}EventStreamProviders.${listed.name}`
    : `const ${WEB}EventStreamProvider<${writer.type(event)}>(${writer.string(name)})`;
}

/** A use of an event stream or of its provider. Undefined for any other member. */
export function eventUse(rewriter: Rewriter, use: Use, member: Member): Snippet | undefined {
  const { types, writer } = rewriter;
  const { type } = member;
  if (type.kind !== 'interface' || type.arguments.length !== 1 || !use.receiverType) return undefined;
  const event = types.typeFor(type.arguments[0]);
  if (type.info.name === 'EventStreamProvider') {
    const name = eventNameIn(member);
    return name ? primary(providerText(rewriter, name, event)) : undefined;
  }
  const name = /^on[A-Z]/.test(member.name) && eventNameIn(providerBehind(member));
  if (!name) return undefined;
  const receiverType = withoutQuestion(types.typeFor(use.receiverType));
  const found = types.memberOn(receiverType, member.name);
  const own = found?.type;
  // package:web has streams that listen for another event, such as a prefixed `visibilitychange`.
  const isSameEvent =
    name !== 'visibilitychange' && ((found && eventNameIn(providerBehind(found.member))) ?? name) === name;
  const head = headOf(rewriter, use);
  if (isSameEvent && own?.kind === 'interface' && own.arguments.length === 1 && types.fits(own.arguments[0], event))
    return after(head, member.name);
  const stream = (target: string): string =>
    `${providerText(rewriter, name, event)}.${type.info.name === 'ElementStream' ? 'forElement' : 'forTarget'}(${target})`;
  if (!head.isShorted && !head.isSection)
    return primary(stream(use.receiver ? rewriter.settled(use.receiver).text : 'this'));
  const getter = own ? `${member.name}Event` : member.name;
  writer.help(writer.type(receiverType), `Stream<${writer.type(event)}> get ${getter} =>\n    ${stream('this')};`);
  return after(head, getter);
}

/** No script dispatches these, so a microtask runs before the browser goes on. */
const FROM_THE_BROWSER = /^on(Load|Error|Open|Close|Message|Progress|ReadyState|CanPlay|Ended|Success|Complete)/;
const FILTERS = ['where', 'map', 'cast', 'skip', 'skipWhile', 'distinct'];

function mayBeDispatched(rewriter: Rewriter, stream: Expression): boolean {
  const use = useAt(rewriter, stream.kind === 'nonNull' ? stream.operand : stream);
  if (use?.receiver && FILTERS.includes(use.name)) return mayBeDispatched(rewriter, use.receiver);
  if (use?.member && isDom(use.member.library))
    return /^(on[A-Z]|\[\]|for)/.test(use.name) && !FROM_THE_BROWSER.test(use.name);
  return [rewriter.facts.typeOf(stream), use?.receiverType].some((type) =>
    legacyNamesOf(type).some((name) => name === 'ElementStream' || name === 'Events'),
  );
}

/** With dart:html, `first` completed while the event was dispatched. With package:web it waits for a microtask. */
export function firstEvent(rewriter: Rewriter, use: Use): Snippet | undefined {
  const isFiltered = use.name === 'firstWhere' && use.arguments.length === 1;
  if ((use.name !== 'first' && !isFiltered) || !use.receiver || !mayBeDispatched(rewriter, use.receiver))
    return undefined;
  rewriter.writer.help('', rewriter.writer.code(FIRST_EVENT));
  const filter = isFiltered ? `where(${rewriter.settled(use.arguments[0].value).text}).` : '';
  return after(headOf(rewriter, use), `${filter}firstInDispatch`);
}
