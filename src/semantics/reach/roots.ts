// What is called from outside the program: `main`, a plugin's registration, JavaScript, and a package's users.
import type { Library } from '../../program/library.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import type { Member } from '../../types/member.ts';
import { allSupertypes } from '../../types/supertypes.ts';
import type { World } from '../../types/world.ts';
import { isOpaque } from '../flow/member-ids.ts';
import { PublicApi } from '../flow/public-api.ts';
import { annotationsOf } from '../interop/annotations.ts';

export type Root = 'main' | 'plugin' | 'api';

/** The members that the SDK calls by name, on any object. */
const CALLED_BY_NAME: readonly string[] = ['call', 'toJson'];

export class Roots {
  private readonly api: PublicApi;
  private readonly entries: Library[];

  constructor(private readonly world: World) {
    const { program } = world.names;
    this.api = new PublicApi(world);
    this.entries = program.project.entryPoints.flatMap(
      ({ path, plugin }) => (!plugin && program.libraryAt(path)) || [],
    );
  }

  /** Why the member is sure to be called. For a member of an instance, that is once its class is made. */
  rootOf(member: Member): Root | undefined {
    const { name, owner, node } = member;
    if (name === 'main' && !owner && this.isExportedBy(this.entries, member)) return 'main';
    if (name === 'registerWith' && owner && has(node, Modifier.Static) && this.isPluginClass(owner)) return 'plugin';
    return name[0] !== '_' && this.api.isReachable(member) ? 'api' : undefined;
  }

  /** Whether a package's users can make this class. */
  offers(info: ClassInfo): boolean {
    return this.api.isExported(info);
  }

  /** Whether code that we do not read may call the member. For one of an instance, `made` is the instance's class. */
  mayBeCalledUnseen(member: Member, made?: ClassInfo): boolean {
    const { name, node, owner } = member;
    if (this.rootOf(member) || node.kind === 'operator' || isKept(member)) return true;
    if (!owner || !member.isInstanceMember)
      return this.isExportedBy(this.entries, owner ?? member) && this.api.hasLibraries;
    if (CALLED_BY_NAME.includes(name) || (this.api.hasLibraries && name[0] !== '_')) return true;
    const classes = made ? [made, ...allSupertypes(made.thisType).keys()] : [];
    const overridesUnread = (above: ClassInfo): boolean =>
      isOpaque(above.library)
        ? !!(above.declared(name) ?? above.declared(name, true))
        : !!annotationsOf(above).isExported;
    return classes.some(overridesUnread);
  }

  private isPluginClass(info: ClassInfo): boolean {
    const { program } = this.world.names;
    return program.project.entryPoints.some(({ path, plugin, pluginClass = info.name }) => {
      const library = plugin && pluginClass === info.name ? program.libraryAt(path) : undefined;
      return library !== undefined && this.isExportedBy([library], info);
    });
  }

  private isExportedBy(libraries: readonly Library[], { node }: Member | ClassInfo): boolean {
    return libraries.some((library) => this.world.names.exported(library, node.name).some((one) => one.node === node));
  }
}

/** An annotation can keep a declaration for JavaScript or for the compiler. */
export function isKept(entity: Member | ClassInfo): boolean {
  return (
    entity.node.metadata.some(({ names }) => names.at(-1) === 'pragma') || annotationsOf(entity).isExported === true
  );
}
