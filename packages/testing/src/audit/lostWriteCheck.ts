import { areEqual } from '@epickit/probe/values/differences.ts'
import type { Explorer } from '../explore/createExplorer.ts'
import { printScenario } from '../explore/printScenario.ts'
import type { Trial } from '../explore/runSchedule.ts'
import type { Exchange } from '../stubs/createExchanges.ts'
import { describeExchange } from './describe.ts'
import type { Check } from './types.ts'

/** A write that was cancelled because another began. */
export function lostWriteCheck({ brief }: Explorer): Check {
  // eslint-disable-next-line require-yield -- It needs no other run.
  return function* (trial) {
    const [lost, next] = findLost(trial) ?? []
    if (!lost || !next || (trial.failure && trial.failure.kind !== 'leak')) return undefined
    const list = lost.name.includes(' ') ? 'requests' : 'calls'

    return {
      kind: 'lostWrite',
      about: [lost.route],
      explain: () => ({
        identity: [lost.route, next.route],
        headline: `${describeExchange(lost)} was cancelled because ${describeExchange(next)} began. The server may or may not have made the change, and the app never finds out.`,
        runs: [{ trial, involved: [next, lost] }],
        cure: 'give writes to concatMap, or to mergeMap if their order does not matter, and not to switchMap. If this request only reads, say `isWrite: false` in its answer.',
        test: `const run = await simulateAsync(${printScenario(brief, trial)})\nexpect(run.${list}.filter(({ outcome }) => outcome === 'cancelled')).toEqual([])`,
      }),
    }
  }
}

function findLost({ exchanges, dispatched }: Trial): [lost: Exchange, next: Exchange] | undefined {
  const writes = exchanges.filter(({ isWrite }) => isWrite)
  for (const lost of writes.filter(({ outcome }) => outcome === 'cancelled')) {
    const next = writes
      .slice(writes.indexOf(lost) + 1)
      .find(({ startedIn }) => startedIn === lost.endedIn)
    // A sign-out may cancel a save and send a write of its own, but the one is not the other's cause.
    if (!next || (next.route !== lost.route && next.after !== lost.after)) continue
    const isSame = next.name === lost.name && areEqual(next.args, lost.args)
    const isAskedAgain = dispatched.some(({ step }) => step === lost.endedIn)
    // A retry loses nothing, and nor does the same DELETE or PUT twice.
    if (!isSame || (isAskedAgain && lost.name.startsWith('POST '))) return [lost, next]
  }
  return undefined
}
