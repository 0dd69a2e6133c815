import { configDefaults, defineConfig } from 'vitest/config'
import { floods, SLOW, testsIn } from './vitest.shared.ts'

// What `npm test` leaves out.
export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      floods('packages'),
      testsIn(SLOW, { name: 'slow', exclude: [...configDefaults.exclude, '.stryker-tmp'] }),
    ],
  },
})
