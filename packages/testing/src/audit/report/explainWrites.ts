import { accessor, describeExchange, describeInput, describePath, reachable } from './describe.ts'
import { rerun, usesOf, type Explain } from './Explanation.ts'

export const explainLostWrite: Explain<'lostWrite'> = (
  { trial, request, sign: { next, input } },
  brief,
) => {
  const lost = request!
  const involved = next ? [next, lost] : [lost]
  const why = next
    ? `${describeExchange(next, involved)} began`
    : `of ${describeInput(input ?? trial.dispatched[trial.dispatched.length - 1]!)}`
  const isCancelled = lost.outcome === 'cancelled'
  const isSeen = isCancelled && (lost.http ?? lost.call)
  const check = isSeen
    ? `expect(${usesOf('run', lost)}.filter(({ outcome }) => outcome === 'cancelled')).toEqual([])`
    : `expect(run.actions.length).toBeGreaterThan(${trial.run.actions.length})`
  return {
    headline: isCancelled
      ? `${describeExchange(lost, involved)} was cancelled because ${why}. The server may or may not have made the change, and the app never finds out.`
      : `The reply to ${describeExchange(lost, involved)} reaches nobody because ${why}. The server makes the change, and the app never finds out.`,
    runs: [{ trial, involved }],
    cure: `${next ? 'give writes to concatMap, or to mergeMap if their order does not matter, and not to switchMap' : 'let a write run to its end, whatever else has happened'}. If this request only reads, say \`isWrite: false\` in its answer.`,
    test: `${rerun('run', brief, trial)}\n${check}`,
  }
}

export const explainSilentFailure: Explain<'silentFailure'> = (
  { trial, request, sign: { success, path } },
  brief,
) => {
  const part = accessor(reachable(trial.run.state, path ?? []))
  return {
    headline: path
      ? `${describePath(path)} changes ahead of ${describeExchange(request!)}, and stays so when that fails.`
      : `When ${describeExchange(request!)} fails, the app does just what it does when that succeeds.`,
    runs: [{ trial, involved: [request!], shown: new Set(trial.run.actions.keys()) }],
    paths: path && [describePath(path)],
    cure: path && 'take the change back on a failure, or mark it as not saved.',
    test: [
      rerun('succeeded', brief, success),
      rerun('failed', brief, trial),
      `expect(failed.state${part}).not.toEqual(succeeded.state${part})`,
    ].join('\n'),
  }
}
