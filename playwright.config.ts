import { defineConfig } from '@playwright/test';
import { quickChromium } from './scripts/chromium.ts';

export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  // With a third, two cores stay busy while a test waits for a timer.
  workers: Number(process.env.WORKERS ?? 3),
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    launchOptions: quickChromium(),
    permissions: ['clipboard-read', 'clipboard-write'],
    actionTimeout: 15_000,
    // Tests of working offline turn this back on.
    serviceWorkers: 'block',
  },
});
