import type { Brief } from '../../explore/checkExploration.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import { formatMs } from '../../text/formatMs.ts'
import { accessor, describeExchange, describeInput, describePath, reachable } from './describe.ts'
import { rerun, usesOf, type Explain } from './Explanation.ts'

function comparing(brief: Brief, calm: Trial, quick: Trial, check: string): string {
  return [rerun('calm', brief, calm), rerun('quick', brief, quick), check].join('\n')
}

function soonAfter({ dispatched }: Trial): string {
  const [first, second] = dispatched.slice(-2)
  return `If ${describeInput(second!)} comes ${formatMs(second!.at - first!.at)} after ${describeInput(first!)}`
}

export const explainUnsentWrite: Explain<'unsentWrite'> = (
  { trial, request, sign: { calm } },
  brief,
) => ({
  headline: `${soonAfter(trial)}, ${describeExchange(request!)} is never sent. It is if there is more time between them.`,
  runs: [{ trial, involved: [] }],
  test: comparing(
    brief,
    calm,
    trial,
    `expect(${usesOf('quick', request!)}).toHaveLength(${usesOf('calm', request!)}.length)`,
  ),
})

export const explainStillPolling: Explain<'stillPolling'> = ({ trial, request }, brief) => ({
  headline: `${soonAfter(trial)}, ${describeExchange(request!)} goes on being polled. It stops if there is more time between them.`,
  runs: [{ trial, involved: [] }],
  cure: 'put the wait inside the takeUntil, so that a stop ends that too.',
  test: `${rerun('run', brief, trial)}\nexpect(${usesOf('run', request!)}.length).toBeLessThan(2)`,
})

export const explainPostponed: Explain<'postponed'> = (
  { trial, request, sign: { calm, byMs } },
  brief,
) => ({
  headline: `${soonAfter(trial)}, it puts ${describeExchange(request!)} off by ${formatMs(byMs)}, though it sends nothing itself. A stream of them would hold that back for good.`,
  cure: 'filter out what has not changed before the debounce, and not after it.',
  test: comparing(
    brief,
    calm,
    trial,
    `expect(${usesOf('quick', request!)}[0].startedAt).toBe(${usesOf('calm', request!)}[0].startedAt)`,
  ),
})

export const explainStaleData: Explain<'staleData'> = (
  { trial, request, sign: { calm, path } },
  brief,
) => {
  const part = accessor(reachable(trial.run.state, path))
  return {
    headline: `${soonAfter(trial)}, ${describeExchange(request!)} is dropped and never made again, so ${describePath(path)} keeps its old data.`,
    paths: [describePath(path)],
    cure: 'let the request go on, or make it again.',
    test: comparing(brief, calm, trial, `expect(quick.state${part}).toEqual(calm.state${part})`),
  }
}
