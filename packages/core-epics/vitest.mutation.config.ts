import { defineConfig } from 'vitest/config'
import { fromSource } from '../../vitest.shared.ts'

// For Stryker, which runs from the repository's root. The explorations are too slow to repeat for
// every mutant, so the score rests on the written tests alone.
export default defineConfig({
  ...fromSource,
  test: {
    include: ['packages/core-epics/src/**/*.test.ts'],
    exclude: ['**/*.{explore,audit}.test.ts', '**/platform.interop.test.ts'],
    testTimeout: 60_000,
  },
})
