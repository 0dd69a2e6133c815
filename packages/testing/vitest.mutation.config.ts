import { fileURLToPath } from 'node:url'
import { mergeConfig } from 'vitest/config'
import { testsIn } from '../../vitest.shared.ts'

// For Stryker, which runs from the root of its own copy of the repository. `scripts/mutateAudit.ts`
// names the tests of the rule that is being mutated.
const tests = process.env.RULE_TESTS ?? 'packages/testing/src/audit/rules/**/*.test.ts'

// `node_modules` leads out of the copy, and a probe that is not beside this package would be taken for the app.
const probe = fileURLToPath(new URL('../probe/src', import.meta.url))

export default mergeConfig(testsIn([tests], { exclude: [] }), {
  resolve: { alias: { '@epickit/probe': probe } },
})
