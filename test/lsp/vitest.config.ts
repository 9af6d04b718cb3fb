import { defineConfig } from 'vitest/config';
import common from '../../vitest.config.ts';

/** The tests that need more than `npm ci`: Neovim, and the VS Code extension's own packages. `.ci/run` installs both. */
export default defineConfig({
  ...common,
  test: {
    include: ['test/lsp/**/*.e2e.ts'],
    globalSetup: ['scripts/build-for-tests.ts', 'scripts/hide-installed-sdks.ts'],
    testTimeout: 120_000,
  },
});
