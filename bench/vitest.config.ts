import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['**/*.vitest.ts'],
    testTimeout: 0,
    fileParallelism: false,
    reporters: ['minimal'],
    // Node loads the built libraries itself, as it would for a user.
    server: { deps: { external: [/\/dist\//] } },
  },
})
