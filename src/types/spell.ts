import type { Member } from './member.ts';
import type { DartType, FunctionType, ParameterType, RecordType } from './type.ts';

function spellParameters(type: FunctionType): string {
  const list = (parameters: readonly ParameterType[], spellOne: (parameter: ParameterType) => string): string =>
    parameters.map(spellOne).join(', ');
  const required = list(
    type.positional.filter((one) => one.isRequired),
    (one) => spell(one.type),
  );
  const optional = list(
    type.positional.filter((one) => !one.isRequired),
    (one) => spell(one.type),
  );
  const sorted = type.named.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const named = list(sorted, (one) => `${one.isRequired ? 'required ' : ''}${spell(one.type)} ${one.name}`);
  return [required, optional && `[${optional}]`, named && `{${named}}`].filter(Boolean).join(', ');
}

function spellRecord({ fields }: RecordType): string {
  const positional = fields.filter((field) => !field.isNamed).map((field) => spell(field.type));
  const named = fields.filter((field) => field.isNamed).map((field) => `${spell(field.type)} ${field.name}`);
  if (named.length > 0) return `(${[...positional, `{${named.join(', ')}}`].join(', ')})`;
  return `(${positional.join(', ')}${positional.length === 1 ? ',' : ''})`;
}

function angled(items: readonly string[]): string {
  return items.length === 0 ? '' : `<${items.join(', ')}>`;
}

/** A type as the analyzer displays it: without prefixes or aliases. */
export function spell(type: DartType): string {
  const suffix = type.nullable ? '?' : '';
  switch (type.kind) {
    case 'interface':
      return `${type.info.name}${angled(type.arguments.map(spell))}${suffix}`;
    case 'function': {
      const typeParameters = type.typeParameters.map(({ name, bound }) =>
        bound ? `${name} extends ${spell(bound)}` : name,
      );
      return `${spell(type.returns)} Function${angled(typeParameters)}(${spellParameters(type)})${suffix}`;
    }
    case 'record':
      return spellRecord(type) + suffix;
    case 'variable':
      return type.promoted ? `${type.parameter.name} & ${spell(type.promoted)}` : type.parameter.name + suffix;
    case 'never':
      return type.nullable ? 'Null' : 'Never';
    case 'unknown':
      return 'InvalidType';
    case 'hole':
      return '_';
    default:
      return type.kind;
  }
}

/** A member as a message names it. A constructor goes with its class. */
export function displayName({ name, owner, node }: Member): string {
  if (node.kind !== 'constructor') return name;
  return name ? `${owner?.name}.${name}` : `${owner?.name}`;
}
