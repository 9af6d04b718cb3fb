// Random signatures for functions that cross to JavaScript.
import { type Fragment, opaque } from './fragment.ts';
import { boundaryType, jsType } from './types.ts';

export interface Signature {
  returns: string;
  /** As `<T extends JSAny>`, or empty. */
  typeParameters: string;
  /** With their parentheses. */
  parameters: string;
  /** What follows the name in a call. */
  call: string;
  typeArguments: string;
}

function typeParameter(fragment: Fragment): [declaration: string, argument: string] {
  return fragment.random.oneOf(
    () => ['<T extends JSAny?>', jsType(fragment)],
    () => ['<T extends JSAny>', jsType(fragment)],
    () => ['<T extends JSObject>', 'JSObject'],
    () => [fragment.random.pick(['<T>', '<T extends num>']), 'int'],
  );
}

export function signature(fragment: Fragment, mayBeGeneric = true): Signature {
  const { random } = fragment;
  const [typeParameters, argument] = mayBeGeneric && random.chance(0.12) ? typeParameter(fragment) : ['', ''];
  const type = (): string => (argument && random.chance(0.5) ? 'T' : boundaryType(fragment));
  const required = random.some(2, type);
  const last = random.chance(0.25)
    ? random.pick(['[int? extra]', '[JSAny? extra]', '[String? extra]', '[int extra = 1]', '{int? extra}', '[extra]'])
    : undefined;
  const typeArguments = argument && `<${argument}>`;
  return {
    returns: random.chance(0.4) ? 'void' : type(),
    typeParameters,
    parameters: `(${[...required.map((one, index) => `${one} p${index}`), ...(last ? [last] : [])].join(', ')})`,
    call: `${typeArguments}(${required.map((one) => opaque(one === 'T' ? argument : one)).join(', ')})`,
    typeArguments,
  };
}

export function bodyOf({ returns }: Signature): string {
  return returns === 'void' ? '{}' : `=> ${opaque(returns)};`;
}
