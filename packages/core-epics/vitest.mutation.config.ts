import { testsIn } from '../../vitest.shared.ts'

// For Stryker, which runs from the repository's root. The explorations and floods are too slow to
// repeat for every mutant, so the score rests on the written tests alone.
export default testsIn(['packages/core-epics/src/**/*.test.ts'], {
  exclude: ['**/*.{explore,audit,flood}.test.ts', '**/platform.interop.test.ts'],
})
