import { substituteFrom } from './substitute.ts';
import { type DartType, nullable, UNKNOWN } from './type.ts';

/** Deeper wrapping is taken for a cycle, as in `extension type A(A _)`. */
const MAX_WRAPPING = 8;

/** The type with its representation in place of each extension type. Function types are left as they are. */
export function eraseExtensionTypes(type: DartType, depth = 0): DartType {
  if (type.kind === 'record')
    return {
      ...type,
      fields: type.fields.map((field) => ({ ...field, type: eraseExtensionTypes(field.type, depth) })),
    };
  if (type.kind !== 'interface') return type;
  const instance = { ...type, arguments: type.arguments.map((argument) => eraseExtensionTypes(argument, depth)) };
  // What represents a JS type differs by compiler. The `Object` that the SDK's sources give would match any Dart value.
  if (type.info.node.kind !== 'extensionType' || type.info.library.sdkName === 'js_interop') return instance;
  if (depth >= MAX_WRAPPING) return UNKNOWN;
  const erased = substituteFrom(instance, eraseExtensionTypes(type.info.underlying.get(), depth + 1));
  return type.nullable ? nullable(erased) : erased;
}
