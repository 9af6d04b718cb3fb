// Works out what the pubspec of each migrated package needs.
import path from 'node:path';
import { Documents } from '../../../project/documents.ts';
import { Files } from '../../../project/files.ts';
import type { Package } from '../../../project/model.ts';
import { isWithin } from '../../../project/paths.ts';
import { Pubspecs, pubspecPath } from '../../../project/pubspecs.ts';
import type { Draft } from '../../draft.ts';
import { readOwnFile } from '../../own-files.ts';
import { ownDartFiles } from '../survey/libraries.ts';
import { updatedPubspec } from './pubspec-text.ts';
import { sdkNeededBy } from './sdk-needs.ts';

function withPubspecOf(draft: Draft, owner: Package, own: readonly string[]): Draft {
  const { project } = draft;
  const file = pubspecPath(owner.root);
  const unsaved = draft.unsavedText(file);
  const pubspecs = new Pubspecs(new Documents(new Files(new Map(unsaved === undefined ? [] : [[file, unsaved]]))));
  const stored = readOwnFile(project, file, unsaved);
  if ('reason' in stored) return draft;
  const textOf = (one: string): string => draft.files.get(one)?.text ?? pubspecs.documents.text(one) ?? '';
  const changed = [...draft.files.keys()].filter((one) => draft.isChanged(one) && project.packageOf(one) === owner);
  const webUsers = changed.filter((one) => /^import ['"]package:web\//m.test(textOf(one)));
  const isWebForDevelopment = webUsers.every(
    (one) => !['lib', 'bin', 'web'].some((name) => isWithin(path.join(owner.root, name), one)),
  );
  const declared = [
    ...pubspecs.dependencies(owner.root),
    ...(isWebForDevelopment ? pubspecs.devDependencies(owner.root) : []),
  ];
  const needsWeb = webUsers.length > 0 && !declared.includes('web');
  const usesJs = (one: string): boolean => /^\s*(import|export)\b[^;]*['"]package:js\//m.test(textOf(one));
  const webSdk = webUsers.length > 0 ? (project.packages.get('web')?.languageVersion ?? 0) : 0;
  const opened = draft.open(file, stored);
  const text = updatedPubspec(opened.files.get(file)?.bytes.toString('latin1') ?? '', {
    web: needsWeb ? (project.versionOf('web') ?? 'any') : undefined,
    isWebForDevelopment,
    dropsJs: !ownDartFiles(project).some((one) => project.packageOf(one) === owner && usesJs(one)),
    sdk: Math.max(Math.min(webSdk, project.dartVersion), sdkNeededBy(draft.world(own), own)),
  });
  return opened.rewrite(file, text);
}

export function withPubspecs(draft: Draft, moved: readonly string[]): Draft {
  const ownerOf = (file: string): Package | undefined => draft.project.packageOf(file);
  return [...new Set(moved.flatMap((file) => ownerOf(file) ?? []))].reduce(
    (result, owner) =>
      withPubspecOf(
        result,
        owner,
        moved.filter((file) => ownerOf(file) === owner),
      ),
    draft,
  );
}
