import type { HierarchyWalker } from '../../wasm-runtime/hierarchy-graph.ts';
import type { Environment } from '../program/conditions.ts';
import type { Declaration, Library, SourceFile } from '../program/library.ts';
import type { Names } from '../program/names.ts';
import { type ClassDeclaration, isClassLike } from '../syntax/declaration-ast.ts';
import { Alias } from './alias.ts';
import type { ClassTable } from './ancestry.ts';
import { ClassInfo } from './class-info.ts';
import { Member } from './member.ts';
import { CONFLICT, type Entity, Scope } from './scope.ts';
import { type DartType, interfaceType, nullable, UNKNOWN } from './type.ts';

const ASYNC_CLASSES = ['Future', 'FutureOr', 'Stream'];

/** The entities of one program, each made when it is first named. */
export class World {
  private readonly entities: Map<Declaration, ClassInfo | Alias | Member> = new Map();
  private readonly fileScopes: Map<SourceFile, Scope> = new Map();
  private readonly coreClasses: Map<string, ClassInfo | undefined> = new Map();
  private knownClassTable: ClassTable | undefined;

  constructor(
    readonly names: Names,
    readonly hierarchyWalker: HierarchyWalker,
  ) {}

  /** The Dart version and the compiler's options. The cache keeps no result across a change to them. */
  get environment(): Environment {
    return this.names.environment;
  }

  get classTable(): ClassTable {
    this.knownClassTable ??= { kernel: this.hierarchyWalker.newAncestries(), classes: [] };
    return this.knownClassTable;
  }

  scopeOf(file: SourceFile): Scope {
    let scope = this.fileScopes.get(file);
    if (!scope) {
      scope = new Scope(this, file);
      this.fileScopes.set(file, scope);
    }
    return scope;
  }

  entityOf(declaration: Declaration): ClassInfo | Alias | Member {
    let entity = this.entities.get(declaration);
    if (!entity) {
      const { node, file } = declaration;
      const scope = this.scopeOf(file);
      entity = isClassLike(node)
        ? new ClassInfo(node, scope)
        : node.kind === 'typedef'
          ? new Alias(node, scope)
          : new Member(node, scope, undefined);
      this.entities.set(declaration, entity);
    }
    return entity;
  }

  classOf(declaration: Declaration<ClassDeclaration>): ClassInfo {
    return this.entityOf(declaration) as ClassInfo;
  }

  lookup(library: Library, name: string, prefix?: string, isWrite = false): Entity | undefined {
    const { getter, setter, declarations } = this.names.lookup(library, name, prefix);
    const declaration = isWrite ? (setter ?? getter) : (getter ?? setter);
    if (declaration) return this.entityOf(declaration);
    return declarations.length > 0 ? CONFLICT : undefined;
  }

  sdkClass(libraryName: string, name: string): ClassInfo | undefined {
    const library = this.names.sdkLibrary(libraryName);
    const entity = library && this.lookup(library, name);
    return entity?.entity === 'class' ? entity : undefined;
  }

  /** A class of `dart:core`, or one of the three that the language knows from `dart:async`. */
  coreClass(name: string): ClassInfo | undefined {
    if (!this.coreClasses.has(name))
      this.coreClasses.set(name, this.sdkClass(ASYNC_CLASSES.includes(name) ? 'async' : 'core', name));
    return this.coreClasses.get(name);
  }

  core(name: string, ...args: DartType[]): DartType {
    const info = this.coreClass(name);
    if (!info) return UNKNOWN;
    if (args.length !== info.typeParameters.length) return UNKNOWN;
    return args.length === 0 ? info.thisType : interfaceType(info, args);
  }

  /** `Object?` */
  get top(): DartType {
    return nullable(this.core('Object'));
  }
}
