import { testsIn } from '../../vitest.shared.ts'

// Runs each recipe's tests, unchanged, on its broken twin. They are meant to fail.
export default testsIn(['src/**/*.{marble,store}.test.ts'], {
  alias: [{ find: /^(\.\/\w+Epic)$/, replacement: '$1.broken' }],
})
