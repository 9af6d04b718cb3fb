// Puts a scenario on disk, with a home folder and a pub cache of its own.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Scenario, Setting, Tree } from './scenario.ts';
import { TOKEN } from './servers.ts';

export type Variables = Record<string, string>;

export function writeTree(folder: string, tree: Tree): void {
  for (const [place, text] of Object.entries(tree)) {
    fs.mkdirSync(path.dirname(path.join(folder, place)), { recursive: true });
    fs.writeFileSync(path.join(folder, place), text);
  }
}

function commitAll(folder: string, commits: Scenario['commits'], env: Variables): void {
  const git = (...words: string[]): void =>
    void execFileSync('git', ['-c', 'user.name=judge', '-c', 'user.email=', ...words], {
      cwd: folder,
      env,
      stdio: 'pipe',
    });
  for (const [tag, tree] of Object.entries(commits)) {
    writeTree(folder, tree);
    git('init');
    git('add', '.');
    git('commit', '--allow-empty', '-m', tag);
    git('tag', tag);
  }
}

/** Returns the whole environment for pub and for us. It inherits nothing that could name another server or a proxy. */
export function layOut({ features, files, commits }: Scenario, { top, servers }: Setting): Variables {
  const home = path.join(top, 'home');
  const environment = {
    PATH: process.env.PATH ?? '',
    HOME: home,
    CI: 'true',
    PUB_CACHE: path.join(top, 'pub-cache'),
    PUB_HOSTED_URL: servers[0],
    TEAM_TOKEN: TOKEN,
    ...(features.has('flutter') && { FLUTTER_ROOT: path.join(top, 'flutter') }),
  };
  const hosted = features.has('token') ? [{ url: servers[1], env: 'TEAM_TOKEN' }] : [];
  const settings = process.platform === 'darwin' ? 'Library/Application Support' : '.config';
  writeTree(home, { [`${settings}/dart/pub-tokens.json`]: JSON.stringify({ version: 1, hosted }) });
  writeTree(top, files);
  commitAll(path.join(top, 'repository'), commits, environment);
  return environment;
}
