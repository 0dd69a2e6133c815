import { defineConfig } from '@playwright/test'
import { chromiumOptions } from './e2e/support/chromiumOptions.ts'

export default defineConfig({
  testDir: 'e2e',
  // Each worker would build a place index of its own.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    launchOptions: chromiumOptions(),
    viewport: { width: 1280, height: 800 },
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
  },
})
