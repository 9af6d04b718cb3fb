// What web/index.html and the scripts that it loads say.
import type { Site } from '../site.ts';
import type { Place } from '../site-file.ts';

export interface Page {
  /** The `<meta http-equiv="Content-Security-Policy">` tags. */
  policies: { place: Place; value: string }[];
  /** `forceSingleThreadedSkwasm` is set, so the renderer starts no worker. */
  forcesSingleThread: boolean;
  /** The renderer comes from the app's own host, not from Google's. */
  hostsRendererItself: boolean;
}

/** Undefined if the site has no page that can be read. */
export function readPage(site: Site): Page | undefined {
  return site.file(`${site.webFolder}/index.html`) && { policies: [], forcesSingleThread: false, hostsRendererItself: false };
}
