import { defineConfig } from 'vitest/config';
import common from '../../vitest.config.ts';

/** These test what `npm run executable` has left in release/, against the dist/ that it built on the way. */
export default defineConfig({
  ...common,
  test: { include: ['test/executable/*.e2e.ts'], globalSetup: 'scripts/hide-installed-sdks.ts', testTimeout: 120_000 },
});
