// What each legacy class, member and type is in package:web and dart:js_interop.
import type { Library } from '../../../program/library.ts';
import { annotationsOf } from '../../../semantics/interop/annotations.ts';
import { isInteropType, jsType } from '../../../semantics/interop/js-types.ts';
import { has, Modifier } from '../../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../../types/class-info.ts';
import { lookupExtensionMember } from '../../../types/extensions.ts';
import type { Member } from '../../../types/member.ts';
import { type InheritedMember, lookupMember } from '../../../types/member-lookup.ts';
import { isSubtype } from '../../../types/subtype.ts';
import {
  type DartType,
  type InterfaceType,
  interfaceType,
  isCore,
  nullable,
  type TypeParameter,
} from '../../../types/type.ts';
import type { World } from '../../../types/world.ts';
import { membersOf } from '../../member-code.ts';
import type { Renames } from './fix-data.ts';
import { classesOf, isDeprecated, isLegacy, jsNamesOf, legacyNamesOf, nativeNamesOf } from './legacy.ts';
import { CLASS_NAMES } from './names.ts';

const JS_PRIMITIVES: Readonly<Record<string, string>> = {
  String: 'JSString',
  bool: 'JSBoolean',
  int: 'JSNumber',
  double: 'JSNumber',
  num: 'JSNumber',
};

export function isPrimitive(type: DartType): boolean {
  return type.kind === 'interface' && Object.hasOwn(JS_PRIMITIVES, type.info.coreName ?? '');
}

/** `dynamic`, `Object` or `Object?`: it does not say what it holds. */
export function isVague(type: DartType): boolean {
  return type.kind === 'dynamic' || isCore(type, 'Object');
}

export function likeNullable(type: DartType, model: DartType): DartType {
  return model.nullable ? nullable(type) : type;
}

/** The JS type of a class of `dart:typed_data`. */
export function typedDataInJs(type: DartType): string | undefined {
  if (type.kind !== 'interface' || type.info.library.sdkName !== 'typed_data') return undefined;
  const { name } = type.info;
  if (name === 'ByteBuffer') return 'JSArrayBuffer';
  if (name === 'ByteData') return 'JSDataView';
  return /^(U?int(8|8Clamped|16|32)|Float(32|64))List$/i.test(name) ? `JS${name.replace('List', 'Array')}` : undefined;
}

export class Counterparts {
  private jsParameters: Set<TypeParameter> | undefined;
  private byLowerName: Map<string, string> | undefined;
  private readonly classes: Map<ClassInfo, ClassInfo | undefined> = new Map();

  constructor(
    readonly world: World,
    /** `package:web/web.dart`, if it is resolved. */
    readonly web: Library | undefined,
    readonly renames: Renames = new Map(),
    /** The libraries whose `@JS` declarations are being rewritten. */
    readonly moving: ReadonlySet<Library> = new Set(),
  ) {}

  js(name: string, ...args: DartType[]): DartType {
    const type = jsType(this.world, name);
    return args.length > 0 && type.kind === 'interface' ? { ...type, arguments: args } : type;
  }

  get anyJs(): DartType {
    return nullable(this.js('JSAny'));
  }

  webEntity(name: string): ClassInfo | Member | undefined {
    const [declaration] = this.web ? this.world.names.exported(this.web, name) : [];
    const entity = declaration && this.world.entityOf(declaration);
    return entity?.entity === 'alias' ? undefined : entity;
  }

  webClass(name: string): ClassInfo | undefined {
    const entity = this.webEntity(name);
    return entity?.entity === 'class' ? entity : undefined;
  }

  /** A class of the user's, under `package:js`, that becomes an extension type. */
  isMovingClass(info: ClassInfo): boolean {
    return this.moving.has(info.library) && info.node.kind === 'class' && isOldJs(info);
  }

  /** Whether values of this type are JavaScript's after the move. */
  isJs(type: DartType): boolean {
    if (type.kind === 'variable' && this.isJsParameter(type)) return true;
    return (
      isInteropType(type) ||
      classesOf(type)
        .slice(0, 1)
        .some((info) => this.isMovingClass(info))
    );
  }

  /** The type parameters of the `@JS` declarations that move get a JS type as their bound. */
  private isJsParameter(type: DartType): boolean {
    if (type.kind !== 'variable') return false;
    this.jsParameters ??= new Set(
      [...this.moving]
        .flatMap((library) => membersOf(this.world, library))
        .filter((member) => this.isMovingMember(member))
        .flatMap(({ typeParameters, owner }) => [...typeParameters, ...(owner?.typeParameters ?? [])]),
    );
    return this.jsParameters.has(type.parameter);
  }

  classFor(old: ClassInfo): ClassInfo | undefined {
    if (!this.classes.has(old)) this.classes.set(old, this.findClass(old));
    return this.classes.get(old);
  }

  private findClass(old: ClassInfo): ClassInfo | undefined {
    const listed = CLASS_NAMES[old.name];
    if (listed?.startsWith('JS')) return this.world.sdkClass('js_interop', listed);
    const isInput = legacyNamesOf(old.thisType).includes('InputElementBase');
    const names = [listed, ...nativeNamesOf(old), this.renames.get(old.name), isInput ? 'HTMLInputElement' : old.name];
    this.byLowerName ??= new Map(
      this.world.names.program.files
        .filter(({ library }) => library.package === this.web?.package)
        .flatMap(({ declarations }) =>
          declarations.filter(({ node }) => node.kind === 'extensionType' || node.kind === 'class'),
        )
        .map(({ node }) => [node.name.toLowerCase(), node.name]),
    );
    const found = names.flatMap((name) => this.webClass(this.byLowerName?.get(name?.toLowerCase() ?? '') ?? '') ?? []);
    return found.find((info) => !isDeprecated(info));
  }

  /** The type with the legacy classes in it replaced. One that `package:web` lacks gives way to its nearest supertype. */
  typeFor(old: DartType): DartType {
    if (old.kind === 'function') {
      const mapped = <One extends { type: DartType }>(one: One): One => ({ ...one, type: this.typeFor(one.type) });
      const returns = this.typeFor(old.returns);
      return { ...old, returns, positional: old.positional.map(mapped), named: old.named.map(mapped) };
    }
    if (old.kind !== 'interface') return old;
    const { info } = old;
    const args = old.arguments.map((one) => (this.isMovingClass(info) ? this.inJs(one) : this.typeFor(one)));
    if (!isLegacy(info.library)) return { ...old, arguments: args };
    if (info.name === 'ElementList') return likeNullable(this.world.core('List', ...args), old);
    if (info.name === 'JsArray')
      return likeNullable(this.js('JSArray', ...old.arguments.map((one) => this.inJs(one))), old);
    const candidates =
      nativeNamesOf(info).length > 0 ? classesOf(old).filter(({ library }) => isLegacy(library)) : [info];
    const found = candidates.map((one) => this.classFor(one)).find(Boolean);
    if (found) return interfaceType(found, found.typeParameters.length > 0 ? args : [], old.nullable);
    return nativeNamesOf(info).length > 0 ? likeNullable(this.js('JSObject'), old) : old;
  }

  /** The JS type that stands for an old type. */
  inJs(old: DartType): DartType {
    const type = this.typeFor(old);
    if (this.isJs(type)) return type;
    if (type.kind === 'function' || isCore(type, 'Function')) return likeNullable(this.js('JSFunction'), type);
    if (type.kind !== 'interface') return this.anyJs;
    const { coreName = '', library } = type.info;
    const [first] = old.kind === 'interface' ? old.arguments : [];
    const named = JS_PRIMITIVES[coreName] ?? typedDataInJs(type);
    if (named) return likeNullable(this.js(named), type);
    if (first && ['List', 'Iterable'].includes(coreName))
      return likeNullable(this.js('JSArray', this.inJs(first)), type);
    if (first && coreName === 'Future') return likeNullable(this.js('JSPromise', this.inJs(first)), type);
    const isObject = coreName === 'Map' || library.sdkName === 'typed_data';
    return likeNullable(this.js(isObject ? 'JSObject' : 'JSAny'), type);
  }

  /** The type that an external member or a callback may have in place of an old one. */
  atBoundary(old: DartType): DartType {
    return old.kind === 'void' || old.kind === 'unknown' || isPrimitive(old) ? old : this.inJs(old);
  }

  /** Subtyping as it will be once the user's `@JS` classes are extension types. */
  fits(type: DartType, wanted: DartType): boolean {
    return isSubtype(type, wanted) || isSubtype(this.asPlainJs(type), wanted);
  }

  private asPlainJs(type: DartType): DartType {
    if (this.isJsParameter(type)) return this.anyJs;
    if (type.kind !== 'interface') return type;
    if (!this.isMovingClass(type.info)) return { ...type, arguments: type.arguments.map((one) => this.asPlainJs(one)) };
    const inherited = classesOf(type).find(({ library }) => isLegacy(library));
    return likeNullable(inherited ? this.typeFor(inherited.thisType) : this.js('JSObject'), type);
  }

  /** A member of a new type or of an extension in `package:web`, unless it is deprecated. */
  memberOn(type: DartType, name: string, isSetter = false): InheritedMember | undefined {
    if (type.kind !== 'interface') return undefined;
    const receiver: InterfaceType = { ...type, nullable: false };
    const own = lookupMember(receiver, { name, isSetter, library: type.info.library });
    if (own || !this.web) return own;
    const extended = this.webExtensionMember(receiver, name, isSetter);
    const isUsable = extended?.member.owner && !isDeprecated(extended.member) && !isDeprecated(extended.member.owner);
    return isUsable ? extended : undefined;
  }

  /** Whether `value.name` would find a member of the type or of `package:web`, even a deprecated one. */
  hasMember(type: DartType, name: string): boolean {
    if (type.kind !== 'interface') return false;
    return (
      (this.memberOn(type, name) ?? this.webExtensionMember({ ...type, nullable: false }, name, false)) !== undefined
    );
  }

  private webExtensionMember(receiver: InterfaceType, name: string, isSetter: boolean): InheritedMember | undefined {
    if (!this.web) return undefined;
    return this.webExtensionUsers()
      .map((library) => lookupExtensionMember(this.world, receiver, { name, isSetter, library }))
      .find((found) => found?.member.library.package === this.web?.package && found);
  }

  private extensionUsers: Library[] | undefined;

  /** The libraries of `package:web` that declare extensions, and so have them in scope. */
  private webExtensionUsers(): Library[] {
    this.extensionUsers ??= this.world.names.program.libraries.filter(
      (library) => library.package === this.web?.package && library.files[0].summary.declaresExtension,
    );
    return this.extensionUsers;
  }

  /** `dart:html` gave every `Element` what only HTML elements have, so those are searched too. */
  memberFor(old: Member, receiver: DartType, isSetter: boolean): InheritedMember | undefined {
    const classes = classesOf(this.typeFor(receiver));
    const isElement = classes.some(({ name }) => name === 'Element');
    const types = [this.typeFor(receiver), ...(isElement ? [this.webClass('HTMLElement')?.thisType ?? []].flat() : [])];
    const classNames = [...legacyNamesOf(receiver), ...classes.map(({ name }) => name)];
    const renamed = classNames.flatMap((owner) => this.renames.get(`${owner}.${old.name}`) ?? []);
    const names = [...renamed, ...jsNamesOf(old).flatMap((name) => [name, `${name}_`])];
    const find = (type: DartType, name: string): InheritedMember | undefined => {
      if (old.isInstanceMember) return this.memberOn(type, name, isSetter);
      const member = classesOf(type)
        .map((info) => info.declared(name, isSetter))
        .find(Boolean);
      return member && !member.isInstanceMember ? { member, type: member.type } : undefined;
    };
    for (const type of types) for (const name of names) if (find(type, name)) return find(type, name);
    const lowered = old.name.toLowerCase();
    for (const type of types) {
      const alike = classesOf(type)
        .flatMap(({ members }) => members)
        .find(({ name }) => name.toLowerCase() === lowered);
      // `onClick` is a stream, and `onclick` a handler.
      if (alike && !/^on[A-Z]/.test(old.name)) return find(type, alike.name);
    }
    return undefined;
  }

  /** An external member of the user's whose signature is being rewritten. */
  isMovingMember(member: Member): boolean {
    if (!this.moving.has(member.library)) return false;
    const { owner, node } = member;
    if (owner && this.isMovingClass(owner))
      return (
        has(node, Modifier.External) ||
        member.isInstanceMember ||
        !('body' in node || node.kind !== 'variable' || node.initializer)
      );
    return has(node, Modifier.External);
  }
}

function isOldJs(info: ClassInfo): boolean {
  const { js, isStaticInterop } = annotationsOf(info);
  return js !== undefined && !(js === 'new' && isStaticInterop);
}
