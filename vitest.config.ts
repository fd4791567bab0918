import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src/**/*.test.ts'],
    testTimeout: 60_000,
    setupFiles: ['src/core/testing/seed.ts'],
    // A process loads each module once, for all its files.
    isolate: false,
    maxWorkers: '100%',
  },
});
