import { isPromise } from '@epickit/probe/values/kinds.ts'
import { ExpectationError } from '../expect/ExpectationError.ts'
import { pointAtCaller } from '../text/pointAtCaller.ts'
import { refuse } from '@epickit/probe/values/refuse.ts'
import type { Audited } from './types.ts'

/**
 * Throws with every finding written out in full, if there are any. It needs no test runner.
 *
 * @example
 * expectNoFindings(await audit({ epic, reducer, actions, network }))
 */
export function expectNoFindings(audited: Audited): void {
  if (isPromise(audited)) throw new TypeError('The audit is a promise: await it first.')
  if (!Array.isArray(audited?.findings)) refuse('The argument', 'the result of audit', audited)
  const { findings } = audited
  if (findings.length === 0) return

  const count = findings.length === 1 ? '1 finding' : `${findings.length} findings`
  const entries = findings.map(({ kind, message }, index) => `${index + 1}. [${kind}] ${message}`)
  throw pointAtCaller(expectNoFindings)(
    new ExpectationError([`The audit has ${count}.`, ...entries].join('\n\n')),
  )
}
