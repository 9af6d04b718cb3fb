import { defineConfig } from 'vitest/config';
import common from '../../../vitest.config.ts';

export default defineConfig({
  ...common,
  test: { ...common.test, include: ['test/report/html/*.browser.ts'], hookTimeout: 60_000 },
});
