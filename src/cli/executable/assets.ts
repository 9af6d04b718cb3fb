// The executable unpacks nothing: all that it needs is read from its own image.
import type Sea from 'node:sea';

/** The asset that lists the others. */
export const INDEX = 'index.json';

function sea(): typeof Sea {
  return process.getBuiltinModule('node:sea') as typeof Sea;
}

/** Not a copy: a write to these bytes would crash the process. */
export function viewAsset(name: string): Buffer {
  return Buffer.from(sea().getRawAsset(name) as ArrayBuffer);
}

let names: readonly string[] | undefined;

export function assetNames(): readonly string[] {
  names ??= JSON.parse(viewAsset(INDEX).toString()) as string[];
  return names;
}
