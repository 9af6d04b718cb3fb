import { readHosts } from '../../src/site/hosts/hosts.ts';
import { openerPolicyOf } from '../../src/site/hosts/isolation.ts';
import type { Diagnostic, Rule, SiteContext } from '../rule.ts';

const ISOLATION_BREAKS_POPUP: Diagnostic = {
  code: 156,
  name: 'isolation-breaks-popup',
  severity: 'warning',
  impact: 'runtime',
  help: 'Set `Cross-Origin-Opener-Policy: same-origin-allow-popups`, under which Wasm renders on one thread, or sign in by redirect.',
  docsUrl: 'https://developer.mozilla.org/docs/Web/HTTP/Reference/Headers/Cross-Origin-Opener-Policy',
};

/** By package, the members that open a window on the web and wait for its answer. */
const POPUP_MEMBERS: Record<string, readonly string[]> = {
  firebase_auth: ['signInWithPopup', 'linkWithPopup', 'reauthenticateWithPopup'],
  google_sign_in: ['signIn', 'requestScopes', 'authorizeScopes', 'authorizeServer'],
  google_sign_in_web: ['renderButton', 'requestServerAuthCode'],
  flutter_facebook_auth: ['login'],
  sign_in_with_apple: ['getAppleIDCredential'],
  auth0_flutter: ['loginWithPopup'],
};

function popupCallIn({ world, reach }: SiteContext): string | undefined {
  const present = new Set(world.names.program.libraries.map((library) => library.package?.name));
  for (const [name, members] of Object.entries(POPUP_MEMBERS)) {
    if (!present.has(name)) continue;
    for (const member of members) {
      const caller = reach().userOf(name, member);
      if (caller)
        return `${name}'s ${member}, which ${caller.owner ? `${caller.owner.name}.` : ''}${caller.name} calls`;
    }
  }
  return undefined;
}

function checkSite(context: SiteContext): void {
  const hosts = context.site.part(readHosts);
  const places = new Set(hosts.flatMap((host) => openerPolicyOf(host)?.place ?? []));
  const call = places.size > 0 ? popupCallIn(context) : undefined;
  if (!call) return;
  for (const place of places)
    context.report(ISOLATION_BREAKS_POPUP, place, {
      message: `this header cuts the page off from the sign-in popup of ${call}`,
    });
}

export const isolationBreaksPopup: Rule = { diagnostics: [ISOLATION_BREAKS_POPUP], checkSite };
