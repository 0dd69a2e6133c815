import { testsIn } from '../../vitest.shared.ts'

export default testsIn(['{src,test}/**/*.test.ts'])
