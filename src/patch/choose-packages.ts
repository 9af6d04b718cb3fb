// From the names that the user gave to the packages that are to be copied.
import { isStubOrError } from '../findings/categories.ts';
import type { Finding } from '../findings/schema.ts';
import { didYouMean } from '../policy/suggestion.ts';
import { type Package, type Project, UsageError } from '../project/model.ts';
import { isPatchedCopy } from '../project/patched-copies.ts';
import type { Pubspecs } from '../project/pubspecs.ts';
import { webImplementationsOf } from '../project/web-plugins.ts';

function packageNamed(name: string, project: Project): Package {
  const found = project.packages.get(name);
  if (!found) {
    const hint =
      didYouMean(name, [...project.packages.keys()]) ??
      "Run patch in your app's folder, and name a package from its pubspec.lock.";
    throw new UsageError(`This project does not depend on ${name}. ${hint}`);
  }
  if (found.origin === 'app')
    throw new UsageError(`${name} is your own package. Run \`wasmcheck fix --unsafe\` on it.`);
  if (found.origin === 'sdk')
    throw new UsageError(`${name} ships with Flutter, and cannot be patched. Upgrade Flutter.`);
  // It becomes a folder's name and a YAML key.
  if (!/^[a-z_][\w.]*$/i.test(name)) throw new UsageError(`"${name}" is no package name. Run \`dart pub get\`.`);
  return found;
}

/** The package and its web implementations. If the check blames some of them, only those. */
export function candidatesFor(
  name: string,
  project: Project,
  findings: readonly Finding[],
  pubspecs: Pubspecs,
): Package[] {
  const named = packageNamed(name, project);
  const namesake = pubspecs.dependencies(named.root).includes(`${name}_web`)
    ? project.packages.get(`${name}_web`)
    : undefined;
  const web = [...webImplementationsOf(name, project), ...(namesake ? [namesake] : [])];
  const all = [...new Set([named, ...web.filter(({ origin }) => origin === 'dependency')])];
  const blamed = all.filter((one) =>
    findings.some((finding) => finding.package === one.name && isStubOrError(finding)),
  );
  const chosen = blamed.length > 0 ? blamed : all;
  const patched = chosen.find(({ root }) => isPatchedCopy(root));
  if (patched)
    throw new UsageError(
      `${patched.name} is patched already, in ${patched.root}. Edit it there. To start over, delete the copy, its note, its diff and its override, and run \`dart pub get\`.`,
    );
  return chosen.map((one) => packageNamed(one.name, project));
}

/** A package is migrated against the migrated copies of those that it uses. */
export function dependenciesFirst(chosen: readonly Package[], project: Project, pubspecs: Pubspecs): Package[] {
  const seen = new Set<Package>();
  const visit = (one: Package | undefined): Package[] => {
    if (!one || seen.has(one)) return [];
    seen.add(one);
    return [...pubspecs.dependencies(one.root).flatMap((name) => visit(project.packages.get(name))), one];
  };
  return chosen.flatMap(visit).filter((one) => chosen.includes(one));
}
