import { testsIn } from '../../vitest.shared.ts'

export default testsIn(['{src,server,shared,bench,test}/**/*.test.{ts,tsx}'])
