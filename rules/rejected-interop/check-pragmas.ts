// The pragmas that import and export raw Wasm functions.

import { annotationValue, constantString } from '../../src/semantics/interop/annotation-values.ts';
import { mayUseWasmInternals } from '../../src/semantics/interop/libraries.ts';
import { Since } from '../../src/syntax/dart-versions.ts';
import { plainBodyOf } from '../../src/syntax/plain-externals.ts';
import { WASM_PRAGMAS } from '../../src/syntax/pragmas.ts';
import type { ClassInfo } from '../../src/types/class-info.ts';
import type { Member } from '../../src/types/member.ts';
import type { TypedContext } from '../rule.ts';
import { REJECTED_INTEROP } from './diagnostic.ts';

function checkMember(
  { file, world, report }: TypedContext,
  { node, scope }: Member,
  reserved: readonly string[] = WASM_PRAGMAS,
): void {
  for (const annotation of node.metadata) {
    const value = annotationValue(annotation, scope);
    if (value?.source.name !== 'pragma' || value.source.library.sdkName !== 'core' || value.arguments.length === 0)
      continue;
    const name = constantString(value.arguments[0].value, value.scope) ?? '';
    if (!reserved.includes(name) || mayUseWasmInternals(file.library)) continue;
    if (name === 'wasm:weak-export' && world.environment.dartVersion < Since.reservesWeakExport) continue;
    report(REJECTED_INTEROP, annotation, {
      message: `the pragma '${name}' is reserved for the SDK`,
      help: 'Reach JavaScript through dart:js_interop: an external @JS function to import, toJS to export.',
    });
  }
}

export function checkPragmas(context: TypedContext, entity: ClassInfo | Member): void {
  if (entity.entity === 'member') checkMember(context, entity);
  if (entity.entity === 'member' || plainBodyOf(context.file.unit, entity.node)) return;
  for (const member of entity.markedMembers) {
    if (entity.node.kind.startsWith('extension')) checkMember(context, member);
    // The compiler does not look into classes, but crashes when it exports an instance method.
    else if (member.isInstanceMember && member.node.kind === 'method') checkMember(context, member, ['wasm:export']);
  }
}
