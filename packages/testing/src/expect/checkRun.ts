import { isPromise } from '@epickit/probe/values/kinds.ts'
import type { Run } from '../run/types.ts'
import { refuse } from '@epickit/probe/values/refuse.ts'

export function checkRun<State>(run: Run<State>): Run<State> {
  if (isPromise(run)) throw new TypeError('The run is a promise: await simulateAsync first.')
  return Array.isArray(run?.actions) ? run : refuse('run', 'the result of simulate', run)
}
