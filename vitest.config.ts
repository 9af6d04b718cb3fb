import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/**/*.test.ts'], globalSetup: 'scripts/build-for-tests.ts', testTimeout: 60_000 },
});
