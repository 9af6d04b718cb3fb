import { Lazy } from '../program/lazy.ts';
import type { TypedefDeclaration } from '../syntax/declaration-ast.ts';
import { declareTypeParameters, resolveType } from './resolve-type.ts';
import type { Scope } from './scope.ts';
import { type DartType, type TypeParameter, UNKNOWN } from './type.ts';

/** A typedef. */
export class Alias {
  readonly entity = 'alias';
  readonly typeParameters: readonly TypeParameter[];
  readonly scope: Scope;
  readonly type: Lazy<DartType>;

  constructor(
    readonly node: TypedefDeclaration,
    fileScope: Scope,
  ) {
    const scope = fileScope.nested();
    this.scope = scope;
    this.typeParameters = declareTypeParameters(node.typeParameters, scope);
    this.type = new Lazy(() => resolveType(node.type, scope), UNKNOWN);
  }
}
