import { defineConfig } from 'vitest/config'

// For an editor, or `npx vitest` at the root. `npm test` runs each package's tests through Turbo.
export default defineConfig({
  test: { projects: ['packages/*', 'packages/*/vitest.floods.config.ts', 'test'] },
})
