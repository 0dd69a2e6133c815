import { testsIn } from '../vitest.shared.ts'

// The packages' type tests are here too, so that one run of the compiler serves them all.
export default testsIn(['*.test.ts'], {
  name: '@epickit', // Projects start in the order of their names, and this has the longest test.
  typecheck: {
    enabled: true,
    ignoreSourceErrors: true,
    include: ['../packages/*/src/**/*.test-d.ts'],
    tsconfig: 'tsconfig.types.json',
  },
})
