import type { Library, SourceFile } from '../program/library.ts';
import type { Alias } from './alias.ts';
import type { ClassInfo } from './class-info.ts';
import { type LocalVariable, nextReferenceId } from './infer/local-variable.ts';
import type { Member } from './member.ts';
import type { TypeParameter } from './type.ts';
import type { World } from './world.ts';

export interface Prefix {
  readonly entity: 'prefix';
  readonly name: string;
}

/** A name that is declared twice, or imported from two places. It has the unknown type. */
export interface Conflict {
  readonly entity: 'conflict';
}

export const CONFLICT: Conflict = { entity: 'conflict' };

export type Entity = LocalVariable | TypeParameter | Member | ClassInfo | Alias | Prefix | Conflict;

/** A lexical scope. The outermost one is a file's, and answers from its library. */
export class Scope {
  private names: Map<string, LocalVariable | TypeParameter> | undefined;

  constructor(
    readonly world: World,
    readonly file: SourceFile,
    private readonly parent?: Scope,
    /** The class whose members this scope holds. */
    private readonly holder?: ClassInfo,
    /** The variables of outer scopes from this `id` on are not seen. */
    private readonly horizon: number = Infinity,
  ) {}

  get library(): Library {
    return this.file.library;
  }

  nested(holder?: ClassInfo): Scope {
    return new Scope(this.world, this.file, this, holder);
  }

  /** A nested scope that does not see the variables which are declared here later. */
  asItIsNow(): Scope {
    return new Scope(this.world, this.file, this, undefined, nextReferenceId());
  }

  declares(name: string): boolean {
    return this.names?.has(name) ?? false;
  }

  declare(entity: LocalVariable | TypeParameter): void {
    this.names ??= new Map();
    this.names.set(entity.name, entity);
  }

  ownNames(): Iterable<LocalVariable | TypeParameter> {
    return this.names?.values() ?? [];
  }

  private member(name: string, isWrite: boolean): Member | undefined {
    return this.holder?.declared(name, isWrite) ?? this.holder?.declared(name, !isWrite);
  }

  private own(name: string, horizon: number): LocalVariable | TypeParameter | undefined {
    const found = this.names?.get(name);
    return found?.entity === 'local' && found.id >= horizon ? undefined : found;
  }

  /** Only variables and type parameters. */
  local(name: string): LocalVariable | TypeParameter | undefined {
    for (let scope: Scope | undefined = this, horizon = Infinity; scope; scope = scope.parent) {
      const found = scope.own(name, horizon);
      if (found) return found;
      horizon = Math.min(horizon, scope.horizon);
    }
    return undefined;
  }

  /** What a name in a type means. Members are passed over: in valid code none hides a type that is used. */
  lookupType(name: string, prefix: string | undefined): Entity | undefined {
    const local = prefix ? undefined : this.local(name);
    return local?.entity === 'typeParameter' ? local : this.world.lookup(this.library, name, prefix);
  }

  /** What a name in an expression means. Half of an accessor pair hides the outer scopes for the other half too. */
  lookup(name: string, isWrite = false): Entity | undefined {
    for (let scope: Scope | undefined = this, horizon = Infinity; scope; scope = scope.parent) {
      const found = scope.own(name, horizon) ?? scope.member(name, isWrite);
      if (found) return found;
      horizon = Math.min(horizon, scope.horizon);
    }
    if (this.world.names.isPrefix(this.library, name)) return { entity: 'prefix', name };
    return this.world.lookup(this.library, name, undefined, isWrite);
  }
}
