import { isPlainObject } from '@epickit/probe/values/kinds.ts'
import { formatPath, type Path } from '@epickit/probe/values/paths.ts'
import type { CheckedOptions } from '../../explore/checkExploration.ts'
import { printScenario } from '../../explore/printScenario.ts'
import type { LoggedRequest, Trace } from '../trace/Trace.ts'
import type { Audit } from '../types.ts'

/** Writes the pieces of the test that ends a finding. `name` is the variable that holds a run. */
export interface TestCode {
  hasIsBusy: boolean
  /** The scenario that gives this trace again, `without` some of its fields. */
  scenario: (trace: Trace, without?: string[]) => string
  /** A line that runs it. If it `isBounded`, it ends when this run did, even if this one fell quiet. */
  run: (name: string, trace: Trace, options?: { isBounded: boolean }) => string
  /** Code for the run's requests to that route, or calls of that stub. For a bare `respond`, its actions. */
  usesOf: (name: string, request: LoggedRequest) => string
  /** The length of that list in a trace. */
  countOf: (trace: Trace, request: LoggedRequest) => number
  noneCancelled: (name: string, request: LoggedRequest) => string
  /** Such as `.user?.name`, to follow `state`. */
  accessor: (state: unknown, path: Path) => string
}

export function testCodeFor(options: CheckedOptions): TestCode {
  const { given } = options
  return {
    hasIsBusy: (given as Audit).isBusy !== undefined,
    scenario: (trace, without) => printScenario(options, trace, without),
    run(name, trace, { isBounded } = { isBounded: false }) {
      const untilMs = isBounded ? trace.replay.untilMs : given.untilMs
      return `const ${name} = await simulateAsync(${printScenario({ ...options, given: { ...given, untilMs } }, trace)})`
    },
    usesOf,
    countOf({ run }, { http, call }) {
      if (!http) return (call ? run.callsTo(call) : run.actions).length
      return run.requests.filter(
        ({ method, url }) => method === http.method && url.startsWith(pathOf(http)),
      ).length
    },
    noneCancelled: (name, request) =>
      `expect(${usesOf(name, request)}.filter(({ outcome }) => outcome === 'cancelled')).toEqual([])`,
    accessor: (state, path) =>
      reachable(state, path)
        .map((key, index) => `${index > 0 ? '?' : ''}.${formatPath([key])}`)
        .join('')
        .replace(/^\.\[/, '['),
  }
}

/** The part of `path` that code can follow with dots and brackets: it stops at a Map and its kin. */
export function reachable(state: unknown, path: Path): Path {
  if (path.length === 0 || !(isPlainObject(state) || Array.isArray(state))) return []
  return [path[0], ...reachable(Reflect.get(state, path[0] as string), path.slice(1))]
}

function usesOf(name: string, { http, call }: LoggedRequest): string {
  if (!http) return call ? `${name}.callsTo(${JSON.stringify(call)})` : `${name}.actions`
  return `${name}.requests.filter(({ method, url }) => method === "${http.method}" && url.startsWith(${JSON.stringify(pathOf(http))}))`
}

function pathOf({ url }: { url: string }): string {
  return url.replace(/\?.*/, '')
}
