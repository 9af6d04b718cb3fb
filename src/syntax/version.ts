/** A Dart or language version as one comparable number: 3.7 is 3007. */
export type Version = number;

export function version(major: number, minor: number): Version {
  return major * 1000 + minor;
}

export const NEWEST_VERSION: Version = version(3, 14);

/** Reads `3.7`, `3.7.2` or `3.7.0-1.0.dev`. */
export function parseVersion(text: string): Version | undefined {
  const match = /^(\d{1,3})\.(\d{1,3})(?:$|\.)/.exec(text.trim());
  return match ? version(Number(match[1]), Number(match[2])) : undefined;
}

export function formatVersion(value: Version): string {
  return `${Math.floor(value / 1000)}.${value % 1000}`;
}
