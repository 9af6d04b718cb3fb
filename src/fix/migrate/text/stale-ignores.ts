// Takes out the ignore comments that only the legacy code needed.

const IGNORE_LINE = /(?<=^|\n)([ \t]*\/\/ *ignore(_for_file)?: *)(\w+(?: *, *\w+)*),?[ \t]*(\r?\n)(?=(.*))/g;
const WEB_LIBRARY_LINT = 'avoid_web_libraries_in_flutter';
/** What the analyzer said of `ui.platformViewRegistry`, which `dart:ui` had only on the web. */
const REGISTRY_ERROR = 'undefined_prefixed_name';
const MOVED_REGISTRY = /^[ \t]*platformViewRegistry\b/;

/** For a library that has no legacy import left. Other names in the same comment stay. */
export function withoutStaleIgnores(text: string): string {
  const result = text.replace(
    IGNORE_LINE,
    (line: string, head: string, forFile: string | undefined, list: string, end: string, next: string) => {
      const isStale = (name: string): boolean =>
        name === WEB_LIBRARY_LINT || (name === REGISTRY_ERROR && !forFile && MOVED_REGISTRY.test(next));
      const names = list.split(/ *, */);
      const kept = names.filter((name) => !isStale(name.toLowerCase()));
      if (kept.length === names.length) return line;
      return kept.length > 0 ? `${head}${kept.join(', ')}${end}` : '';
    },
  );
  return result === text ? text : result.replace(/^(\r?\n)+/, '');
}
