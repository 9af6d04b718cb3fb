import { execSync } from 'node:child_process';
import { installedPath } from '../src/project/installation.ts';

/** vitest's global setup: many tests run the built command, so dist/ has to be current. */
export function setup(): void {
  execSync('npm run --silent build', { cwd: installedPath(), stdio: 'inherit' });
}
