// The hosts whose configuration is a list of paths with their headers.
import type { SiteFile } from '../site-file.ts';
import { type Header, type Host, hostOf, responseWith, type Server } from './host.ts';

export interface HeaderRule {
  matches(url: string): boolean;
  headers: Header[];
  /** The names of earlier headers that it takes away. */
  removes?: string[];
  /** No later rule applies. */
  isLast?: boolean;
}

/** A later rule replaces what an earlier one gave for the same header. */
export function hostWithRules(server: Server, file: SiteFile, rules: readonly HeaderRule[]): Host {
  return hostOf(server, file, (asset) => {
    const byName = new Map<string, Header[]>();
    for (const rule of rules) {
      if (!rule.matches(asset === 'index.html' ? '/' : `/${asset}`)) continue;
      for (const name of rule.removes ?? []) byName.delete(name);
      for (const [name, headers] of Map.groupBy(rule.headers, (header) => header.name)) byName.set(name, headers);
      if (rule.isLast) break;
    }
    return responseWith([...byName.values()].flat());
  });
}
