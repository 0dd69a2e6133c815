import { preview } from '@epickit/probe/values/toSource.ts'
import { accessor, describeExchange, describePath, reachable } from './describe.ts'
import { countOf, rerun, type Explain, usesOf } from './Explanation.ts'

export const explainStillborn: Explain<'stillborn'> = ({ trial, request }, brief) => ({
  headline: `${describeExchange(request!, trial.exchanges)} is cancelled in the instant that it is sent, and never made again.`,
  cure: 'use mergeMap or concatMap for requests that are all needed. switchMap keeps only the last.',
  test: `${rerun('run', brief, trial)}\nexpect(${usesOf('run', request!)}.filter(({ outcome }) => outcome === 'cancelled')).toEqual([])`,
})

export const explainRepeated: Explain<'repeated'> = (
  { trial, request, sign: { first } },
  brief,
) => ({
  headline: `One input leads to ${describeExchange(request!)} twice.`,
  runs: [{ trial, involved: [first, request!] }],
  test: `${rerun('run', brief, trial)}\nexpect(${usesOf('run', request!)}.length).toBeLessThan(${countOf(trial, request!)})`,
})

export const explainDuplicate: Explain<'duplicate'> = ({ trial, sign: { path, id } }, brief) => ({
  headline: `${describePath(path)} comes to hold ${preview(id, 40)} twice.`,
  runs: [
    {
      trial,
      involved: trial.exchanges.filter(({ startedAt }) => startedAt >= trial.startMs).slice(-2),
    },
  ],
  paths: [describePath(path)],
  cure: 'add an id only if it is not there yet.',
  test: [
    rerun('run', brief, trial),
    `const ids = [...run.state${accessor(reachable(trial.run.state, path))}].map((item) => item.id ?? item)`,
    'expect(ids).toEqual([...new Set(ids)])',
  ].join('\n'),
})
