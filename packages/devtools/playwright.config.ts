import { defineConfig } from '@playwright/test'

export default defineConfig({
  testDir: 'e2e',
  // Each worker would install an app of its own.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: { viewport: { width: 1280, height: 800 }, actionTimeout: 15_000 },
})
