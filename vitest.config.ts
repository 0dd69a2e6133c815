import { defineConfig } from 'vitest/config'
import { floods } from './vitest.shared.ts'

// One pool of workers serves every package, so that no core waits for a package's last file.
export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: ['packages/*', 'test', floods('packages/core-epics/src/history')],
  },
})
