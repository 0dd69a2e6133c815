import type { Brief } from '../../explore/checkExploration.ts'
import { printScenario } from '../../explore/printScenario.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import type { Exchange } from '../../stubs/createExchanges.ts'
import type { Evidence, Sign, SignName } from '../checks/Evidence.ts'

export interface Explanation {
  headline: string
  /** The runs to draw, with the indexes of the actions to show. Default: the evidence's own, and its request. */
  runs?: { title?: string; trial: Trial; involved: Exchange[]; shown?: Set<number> }[]
  /** Between the drawing and the cure. */
  details?: string
  paths?: string[]
  cure?: string
  /** Code that fails while it is so. */
  test: string
}

export type Explain<Name extends SignName> = (
  evidence: Evidence<Sign<Name>>,
  brief: Brief,
) => Explanation

/** A line of a test, which runs the trial again. */
export function rerun(name: string, brief: Brief, trial: Trial): string {
  return `const ${name} = await simulateAsync(${printScenario(brief, trial)})`
}

/** Code for the uses of that route or stub in the run of that name. Failing those, its actions. */
export function usesOf(run: string, { http, call }: Exchange): string {
  if (!http) return call ? `${run}.callsTo(${JSON.stringify(call)})` : `${run}.actions`
  return `${run}.requests.filter(({ method, url }) => method === "${http.method}" && url.startsWith(${JSON.stringify(pathOf(http))}))`
}

/** The length of that list in a trial. */
export function countOf({ run }: Trial, { http, call }: Exchange): number {
  if (!http) return (call ? run.callsTo(call) : run.actions).length
  return run.requests.filter(
    ({ method, url }) => method === http.method && url.startsWith(pathOf(http)),
  ).length
}

function pathOf({ url }: { url: string }): string {
  return url.replace(/\?.*/, '')
}
