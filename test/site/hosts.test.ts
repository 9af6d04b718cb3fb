import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import { appWith, wasmcheck } from '../cli/harness.ts';
import { checkFlutterApp, FIREBASE_AUTH, flutterAppWith } from './examples.ts';

type Case = [name: string, files: Record<string, string>, found: string[]];

function found({ findings, unchecked = [] }: ReturnType<typeof checkFlutterApp>) {
  return [
    ...findings.map((one) => `${path.basename(one.path)}:${one.line} ${one.code}`),
    ...unchecked.map((one) => `${path.basename(one.path)} unchecked`),
  ];
}

function holds(cases: Case[]) {
  test.each(cases)('%s', (_name, files, expected) => expect(found(checkFlutterApp(files))).toEqual(expected));
}

function rules(...entries: [source: string, value: string][]) {
  return entries.map(([source, value]) => ({ source, headers: [{ key: 'Cache-Control', value }] }));
}

function firebase(headers: unknown, folder = 'build/web') {
  return { 'firebase.json': JSON.stringify({ hosting: { public: folder, headers } }) };
}

const YEAR = 'max-age=31536000';
const IMAGE = 'FROM nginx:alpine\nCOPY build/web /usr/share/nginx/html\n';
const SERVER = 'server { root /usr/share/nginx/html; location / { try_files $uri /index.html; } }';
const COPIES_SERVER = `${IMAGE}COPY nginx.conf /etc/nginx/conf.d/default.conf\n`;
const ISOLATED = '/*\n  Cross-Origin-Opener-Policy: same-origin\n  Cross-Origin-Embedder-Policy: require-corp\n';

describe('nginx', () =>
  holds([
    ['an unconfigured image', { Dockerfile: IMAGE }, ['Dockerfile:1 153']],
    [
      'an image from before 1.21',
      { Dockerfile: IMAGE.replace('alpine', '1.19') },
      ['Dockerfile:1 153', 'Dockerfile:1 153'],
    ],
    [
      'a build in an earlier stage',
      {
        'docker/Dockerfile':
          'ARG BASE=nginx\nFROM sdk AS b\nWORKDIR /src\nCOPY . .\nFROM ${BASE}\nCOPY --from=b /src/build/web/ /usr/share/nginx/html/\nCMD ["nginx", "-g", "daemon off;"]',
      },
      ['Dockerfile:5 153'],
    ],
    [
      'an image of something else',
      { Dockerfile: COPIES_SERVER.replace('build/web', 'site'), 'nginx.conf': SERVER },
      [],
    ],
    [
      'an image whose list is edited',
      { Dockerfile: `${IMAGE}RUN sed -i 's/ js;/ js mjs;/' /etc/nginx/mime.types` },
      [],
    ],
    ['an image with a server of its own', { Dockerfile: COPIES_SERVER, 'nginx.conf': SERVER }, ['nginx.conf:1 154']],
    ['an image with a file that is not there', { Dockerfile: COPIES_SERVER }, []],
    ['an image that is configured by a mount', { Dockerfile: IMAGE, 'compose.yaml': '- ./a:/etc/nginx/conf.d' }, []],
    [
      'a template',
      { Dockerfile: `${IMAGE}COPY a.conf.template /etc/nginx/templates/`, 'a.conf.template': SERVER },
      ['a.conf.template:1 154'],
    ],
    ['an ignore comment', { Dockerfile: `# ignore: host-refuses-wasm\n${IMAGE}` }, []],
    ['a server for a single page', { 'deploy/nginx/site.conf': SERVER }, ['site.conf:1 154']],
    ['a server for media', { 'nginx.conf': 'server { root /srv/audio; }' }, []],
    ['a proxy', { 'nginx.conf': 'server { root /a/build/web; location / { proxy_pass http://app; } }' }, []],
    ['an alias', { 'nginx.conf': 'server { location /app/ { alias /a/build/web/; } }' }, ['nginx.conf:1 154']],
    ['types that are elsewhere', { 'nginx.conf': 'server { root /a/build/web; include /opt/more.types; }' }, []],
    [
      'a cycle',
      { 'a.conf': 'server { root /a/build/web; include b.conf; }', 'b.conf': 'include a.conf;' },
      ['a.conf:1 154'],
    ],
    ['an open block', { 'nginx.conf': 'server { root /a/build/web;' }, ['nginx.conf unchecked']],
    ['deep nesting', { 'nginx.conf': 'server {'.repeat(9999) }, ['nginx.conf unchecked']],
    [
      'a pattern that backtracks',
      { 'nginx.conf': `server { root /a/build/web; location ~ ^${'(.*)*'.repeat(20)}!$ { } }` },
      ['nginx.conf unchecked'],
    ],
  ]));

describe('caching', () =>
  holds([
    ['all alike', firebase(rules(['**', YEAR])), []],
    ['the script alone is kept', firebase(rules(['**/*.js', YEAR])), []],
    ['the script alone is refreshed', firebase(rules(['**/*.js', 'no-cache'])), ['firebase.json:1 155']],
    ['a pair that differs', firebase(rules(['**/*.@(js|wasm)', YEAR])), ['firebase.json:1 155']],
    ['another site', firebase(rules(['**/*.wasm', YEAR]), 'docs'), []],
    ['broken JSON', { 'firebase.json': '{"hosting":' }, ['firebase.json unchecked']],
    ['deep JSON', { 'firebase.json': `{"headers":${'['.repeat(200_000)}` }, ['firebase.json unchecked']],
    ['a default that is not established', { 'web/_headers': '/*.js\n  Cache-Control: no-cache' }, []],
    [
      'Vercel',
      { 'vercel.json': JSON.stringify({ headers: rules(['/:path*', 'no-cache'], ['/(.*).wasm', YEAR]) }) },
      ['vercel.json:1 155'],
    ],
    [
      'Netlify',
      {
        'netlify.toml': `[build]\npublish = "build/web"\n[[headers]]\nfor = "/*.wasm"\n[headers.values]\nCache-Control = "${YEAR}"`,
      },
      ['netlify.toml:6 155'],
    ],
    ['broken TOML', { 'netlify.toml': '[[headers' }, ['netlify.toml unchecked']],
    [
      'Apache',
      { 'web/.htaccess': `<FilesMatch "\\.(js|wasm)$">\nHeader set Cache-Control "${YEAR}"\n</FilesMatch>` },
      ['.htaccess:2 155'],
    ],
  ]));

describe('types on other hosts', () => {
  const webConfig = (inner: string) => ({
    'web/web.config': `<configuration><system.webServer>${inner}</system.webServer></configuration>`,
  });
  holds([
    ['IIS without mjs', webConfig(''), ['web.config:1 154']],
    [
      'IIS with it',
      webConfig('<staticContent><mimeMap fileExtension=".mjs" mimeType="text/javascript"/></staticContent>'),
      [],
    ],
    ['IIS in front of a program', webConfig('<aspNetCore/>'), []],
    ['broken XML', webConfig('<a>'), ['web.config unchecked']],
    ['a charset', { 'web/_headers': '/*.wasm\n  Content-Type: application/wasm; charset=utf-8' }, ['_headers:2 153']],
    ['Apache as it comes', { 'web/.htaccess': 'RewriteEngine On' }, []],
  ]);
});

describe('isolation', () => {
  const policy = (text: string) => ({ 'web/_headers': `${ISOLATED}  Content-Security-Policy: ${text}` });
  const signIn = (code: string) => ({
    ...FIREBASE_AUTH,
    'web/_headers': ISOLATED,
    'lib/main.dart': `import 'package:firebase_auth/firebase_auth.dart';\n${code}`,
  });
  holds([
    ['a fallback directive', policy('default-src *'), ['_headers:4 157']],
    ['a nearer one that allows it', policy("default-src 'self'; child-src blob:"), []],
    ['Trusted Types', policy("require-trusted-types-for 'script'"), ['_headers:4 157']],
    ['no isolation', { 'web/_headers': "/*\n  Content-Security-Policy: worker-src 'none'" }, []],
    [
      'a meta tag',
      {
        'web/_headers': ISOLATED,
        'web/index.html': `<meta http-equiv="Content-Security-Policy" content="worker-src 'self'"><script src="flutter_bootstrap.js"></script>`,
      },
      ['index.html:1 157'],
    ],
    [
      'one thread',
      {
        ...policy("worker-src 'none'"),
        'web/flutter_bootstrap.js':
          '{{flutter_js}}\n{{flutter_build_config}}\n_flutter.loader.load({config: {forceSingleThreadedSkwasm: true}});',
      },
      [],
    ],
    ['a popup', signIn('void main() => FirebaseAuth.instance.signInWithPopup(1);'), ['_headers:2 156']],
    ['an unused popup', signIn('void main() {} void old() => FirebaseAuth.instance.signInWithPopup(1);'), []],
    ['a namesake', signIn('void signInWithPopup() {} void main() => signInWithPopup();'), []],
  ]);
});

test.each([
  ['shop', ['Dockerfile:3 153']],
  ['admin', []],
])("of a repository's apps, %s gets only its own host", (name, expected) => {
  const app = (one: string) => ({
    [`apps/${one}/pubspec.yaml`]: `name: ${one}\nenvironment:\n  sdk: ^3.6.0\ndependencies:\n  flutter: {sdk: flutter}\n`,
    [`apps/${one}/lib/main.dart`]: 'void main() {}',
    [`apps/${one}/web/index.html`]: '<script src="flutter_bootstrap.js"></script>',
  });
  const root = appWith('', {
    '.git/HEAD': '',
    ...app('shop'),
    ...app('admin'),
    'deploy/Dockerfile':
      'FROM sdk AS b\nCOPY apps/shop /app\nFROM nginx\nCOPY --from=b /app/build/web /usr/share/nginx/html',
  });
  expect(found(runAnalysis({ cwd: path.join(root, 'apps', name), sdk: 'embedded', cache: false }).report)).toEqual(
    expected,
  );
});

test('the built command loads each parser', () => {
  const cwd = flutterAppWith({
    ...firebase(rules(['**/*.wasm', YEAR])),
    Dockerfile: IMAGE,
    'netlify.toml': `[[headers]]\nfor = "/*.wasm"\nvalues = { Cache-Control = "${YEAR}" }`,
    'web/web.config': '<configuration/>',
  });
  expect(found(JSON.parse(wasmcheck(cwd, '--json', '--sdk=embedded').stdout)).sort()).toEqual([
    'Dockerfile:1 153',
    'firebase.json:1 155',
    'netlify.toml:3 155',
    'web.config:1 154',
  ]);
});
