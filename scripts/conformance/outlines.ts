// Compares the embedded outlines with a Dart or Flutter SDK: npm run conformance:outlines -- FOLDER [--members]
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { diskSdk } from '../../src/project/disk-sdk.ts';
import { Documents } from '../../src/project/documents.ts';
import { embeddedSdk } from '../../src/project/embedded-sdk.ts';
import { Files } from '../../src/project/files.ts';
import { listInstalled } from '../../src/project/installed-files.ts';
import { parseVersion } from '../../src/syntax/version.ts';
import { type Api, type ApiEntry, ApiReader, UNWRITTEN } from './outlines-api.ts';

interface Comparison {
  differences: string[];
  /** An outline may leave out a class's members, though not an extension's. */
  omittedMembers: string[];
}

function isPublic(name: string): boolean {
  return name !== '' && !/^(?:new )?_/.test(name);
}

/** What the SDK leaves unwritten agrees with anything. */
function agree(outlined: string, real: string): boolean {
  const pieces = real.split(UNWRITTEN).map((piece) => piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`^${pieces.join('.+')}$`).test(outlined);
}

/** In place of an internal supertype, an outline names the public ones behind it. */
function supertypesAgree(outlined: readonly string[], real: readonly string[]): boolean {
  const hasAll = real.every((type) => type === UNWRITTEN || outlined.includes(type));
  return hasAll && (real.includes(UNWRITTEN) || outlined.every((type) => type === UNWRITTEN || real.includes(type)));
}

function inherits(entry: ApiEntry, member: string, libraries: readonly Api[]): boolean {
  const ancestors = new Set([entry]);
  for (const ancestor of ancestors) {
    for (const name of [...ancestor.supertypes, 'Object']) {
      const found = libraries.find((api) => api.has(name))?.get(name);
      if (found?.members.has(member)) return true;
      if (found) ancestors.add(found);
    }
  }
  return false;
}

function compareMembers(owner: string, outlined: ApiEntry, real: ApiEntry, scopes: Scopes): Comparison {
  const result: Comparison = { differences: [], omittedMembers: [] };
  for (const [name, spelling] of outlined.members) {
    if (!isPublic(name)) continue;
    const wanted = real.members.get(name);
    if (wanted === undefined ? !inherits(real, name, scopes.real) : !agree(spelling, wanted))
      result.differences.push(`${owner}.${name} is ${spelling}; the SDK has ${wanted ?? 'none'}`);
  }
  for (const [name, spelling] of real.members) {
    if (!isPublic(name) || outlined.members.has(name)) continue;
    if (real.isExtension) result.differences.push(`${owner}.${name} is missing: ${spelling}`);
    else if (!inherits(outlined, name, scopes.outlined)) result.omittedMembers.push(`${owner}.${name}: ${spelling}`);
  }
  return result;
}

/** Where the names of supertypes are sought: the library under comparison, and then the others. */
interface Scopes {
  outlined: readonly Api[];
  real: readonly Api[];
}

function compareLibrary(scopes: Scopes, isComplete: boolean): Comparison {
  const [outlined, real] = [scopes.outlined[0], scopes.real[0]];
  const result: Comparison = { differences: [], omittedMembers: [] };
  for (const [name, entry] of outlined) {
    if (!isPublic(name)) continue;
    const wanted = real.get(name);
    if (!wanted || !agree(entry.spelling, wanted.spelling))
      result.differences.push(`${name} is ${entry.spelling}; the SDK has ${wanted?.spelling ?? 'none'}`);
    if (!wanted) continue;
    if (!supertypesAgree(entry.spelledSupertypes, wanted.spelledSupertypes))
      result.differences.push(
        `${name} has the supertypes ${entry.spelledSupertypes}; the SDK has ${wanted.spelledSupertypes}`,
      );
    const { differences, omittedMembers } = compareMembers(name, entry, wanted, scopes);
    result.differences.push(...differences);
    result.omittedMembers.push(...omittedMembers);
  }
  for (const [name, { spelling }] of isComplete ? real : []) {
    if (isPublic(name) && !outlined.has(name)) result.differences.push(`${name} is missing: ${spelling}`);
  }
  return result;
}

function main(): number {
  const { positionals, values } = parseArgs({ allowPositionals: true, options: { members: { type: 'boolean' } } });
  const given = path.resolve(positionals[0] ?? '');
  const insideFlutter = path.join(given, 'bin', 'cache', 'dart-sdk');
  const folder = fs.existsSync(insideFlutter) ? insideFlutter : given;
  const versionFile = path.join(folder, 'version');
  const version = fs.existsSync(versionFile) ? parseVersion(fs.readFileSync(versionFile, 'utf8')) : undefined;
  if (positionals.length !== 1 || version === undefined) {
    console.error('Name one Dart or Flutter SDK: npm run conformance:outlines -- FOLDER [--members]');
    return 2;
  }
  const embedded = embeddedSdk(version);
  const outlines = new ApiReader(embedded);
  const sdk = new ApiReader(diskSdk(folder, folder === given ? undefined : given, new Documents(new Files())));
  const names = listInstalled('src', 'project', 'outlines').map((file) => path.basename(file, '.dart'));
  let total = 0;
  for (const name of names) {
    if (!sdk.library(name)) {
      console.log(`dart:${name}: not in this SDK`);
      continue;
    }
    const scopeOf = (reader: ApiReader): Api[] => [name, ...names].flatMap((one) => reader.library(one) ?? []);
    const scopes = { outlined: scopeOf(outlines), real: scopeOf(sdk) };
    const { differences, omittedMembers } = compareLibrary(scopes, embedded.knowsAllNamesOf(name));
    console.log(`dart:${name}: ${differences.length} differences, ${omittedMembers.length} class members left out`);
    for (const line of differences) console.log(`  ${line}`);
    for (const line of values.members ? omittedMembers : []) console.log(`  left out: ${line}`);
    total += differences.length;
  }
  return total === 0 ? 0 : 1;
}

process.exitCode = main();
