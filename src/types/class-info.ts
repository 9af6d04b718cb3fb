import { Token } from '../../wasm-runtime/token.ts';
import { Lazy } from '../program/lazy.ts';
import type { Library } from '../program/library.ts';
import type { Span } from '../syntax/ast.ts';
import type { ClassDeclaration } from '../syntax/declaration-ast.ts';
import type { Ancestry } from './ancestry.ts';
import { ancestryOf, type Cycle } from './hierarchy.ts';
import type { Member } from './member.ts';
import type { InheritedMember } from './member-lookup.ts';
import { MemberTable } from './member-table.ts';
import { declareTypeParameters, resolveType } from './resolve-type.ts';
import type { Scope } from './scope.ts';
import { asVariables } from './substitute.ts';
import { NO_SUPERTYPES, resolveSupertypes, type Supertypes } from './supertypes.ts';
import { type DartType, type InterfaceType, interfaceType, type TypeParameter, UNKNOWN } from './type.ts';
import type { World } from './world.ts';

/** A class, mixin, enum, extension type or extension. */
export class ClassInfo {
  readonly entity = 'class';
  readonly name: string;
  /** The name again, if the class belongs to `dart:core` or `dart:async`. */
  readonly coreName: string | undefined;
  readonly typeParameters: readonly TypeParameter[];
  readonly thisType: InterfaceType;
  /** Holds the type parameters; `memberScope` adds the members. */
  readonly scope: Scope;
  readonly memberScope: Scope;
  readonly supertypes: Lazy<Supertypes> = new Lazy(() => resolveSupertypes(this), NO_SUPERTYPES);
  readonly ancestry: Lazy<Ancestry | undefined> = new Lazy(() => ancestryOf(this), undefined);
  /** An extension's target, or an extension type's representation. */
  readonly underlying: Lazy<DartType> = new Lazy(() => {
    const written = this.node.kind === 'extension' ? this.node.onTypes[0] : this.node.primary?.parameters[0]?.type;
    return written ? resolveType(written, this.scope) : UNKNOWN;
  }, UNKNOWN);
  /** Whether `hierarchy` has looked for a cycle through this class, and the one that it found. */
  isPlaced = false;
  cycle: Cycle | undefined;
  /** Its place in the world's `classTable`, once it has an ancestry. */
  number = -1;
  /** What `member-lookup` has worked out. */
  inherited: Map<string, Lazy<InheritedMember | undefined>> | undefined;
  private knownTable: MemberTable | undefined;

  constructor(
    readonly node: ClassDeclaration,
    fileScope: Scope,
  ) {
    const { sdkName } = fileScope.library;
    this.name = node.name;
    this.coreName = sdkName === 'core' || sdkName === 'async' ? node.name : undefined;
    this.scope = node.typeParameters.length === 0 ? fileScope : fileScope.nested();
    this.memberScope = this.scope.nested(this);
    this.typeParameters = declareTypeParameters(node.typeParameters, this.scope);
    this.thisType = interfaceType(this, asVariables(this.typeParameters));
  }

  get world(): World {
    return this.scope.world;
  }

  get library(): Library {
    return this.scope.library;
  }

  get members(): readonly Member[] {
    return this.table.all;
  }

  /** The members whose tokens pass a test, and perhaps others. What holds for a span must hold for a wider one. */
  membersWhere(test: (span: Span) => boolean): readonly Member[] {
    return this.table.where(test);
  }

  /** The members that are external or have an annotation, and perhaps others. */
  get markedMembers(): readonly Member[] {
    const { kinds } = this.scope.file.unit.tokens;
    return this.membersWhere(({ start, end }) => {
      const own = kinds.subarray(start, end);
      return own.includes(Token.At) || own.includes(Token.External);
    });
  }

  /** A member that this class declares itself, static or not. */
  declared(name: string, isSetter = false): Member | undefined {
    return this.table.named(name, isSetter);
  }

  /** The unnamed constructor has the empty name. Implicit ones are not here. */
  get constructors(): ReadonlyMap<string, Member> {
    return this.table.constructors;
  }

  private get table(): MemberTable {
    this.knownTable ??= new MemberTable(this);
    return this.knownTable;
  }
}
