import os from 'node:os';
import path from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The default leaves out .cts files.
  oxc: { include: /\.[cm]?ts$/ },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['scripts/build-for-tests.ts', 'scripts/hide-installed-sdks.ts'],
    testTimeout: 60_000,
    // By default one core stays idle, and each file loads the whole product again, cold.
    maxWorkers: os.availableParallelism(),
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    // Keeps the tests out of the user's own cache folder.
    env: { XDG_CACHE_HOME: path.join(os.tmpdir(), 'wasmcheck-test-cache') },
  },
});
