import type { Call } from '@epickit/probe/calls/Call.ts'
import { watchCalls } from '@epickit/probe/calls/watchCalls.ts'
import type { Recording } from '@epickit/probe/recording/types.ts'
import { toSource } from '@epickit/probe/values/toSource.ts'
import type { Clock } from '../clock/createClock.ts'
import { createServer, type Server } from '../network/createServer.ts'
import type { Routes } from '../network/types.ts'
import { createPlayback, type Playback } from '../playback/createPlayback.ts'
import { isRecordedClient } from '../playback/stubsOf.ts'
import type { RequestLog } from '../stubs/createRequestLog.ts'
import { createRespond, type Caller, type Responders } from '../stubs/createRespond.ts'
import { createTools, type Tools } from '../stubs/createTools.ts'
import type { Verdict } from './createVerdict.ts'
import type { Scenario } from './types.ts'

interface Parts {
  clock: Clock
  verdict: Verdict
  requestLog: RequestLog
  onCall: (call: Call) => void
  recording?: Recording
}

/** All that an epic can reach beyond its store. */
export interface Surroundings {
  server: Server
  responders: Responders
  playback?: Playback
  givenRoutes: () => string[]
  /** Makes the scenario's routes, and its dependencies, whose calls are recorded. */
  open: (scenario: Pick<Scenario, 'dependencies' | 'network'>) => unknown
}

export function createSurroundings(parts: Parts): Surroundings {
  const { clock, verdict, requestLog, onCall, recording } = parts
  let routes: Routes | undefined
  let calling: ReturnType<Caller>
  const responders = createRespond(requestLog, () => calling)
  const tools = createTools(clock, responders)
  const server = createServer({
    clock,
    requestLog,
    isOver: () => verdict.isFinal,
    refuse: (what) => verdict.fail('network', what),
    onRouteError: (route, error) =>
      verdict.threw(`the route ${toSource(route)}`, error, { kind: 'network' }),
  })

  const onUnanswered = (what: string): void =>
    verdict.fail('unanswered', `the recording has no reply for ${what}.`, { cause: what })
  const playback =
    recording && createPlayback(recording, { clock, respond: responders.respond, onUnanswered })

  const make = <Made>(given: Made | ((tools: Tools) => Made)): Made =>
    typeof given === 'function'
      ? clock.as('scenario', () => (given as (tools: Tools) => Made)(tools))
      : given

  /** The timers that a dependency sets are its own. */
  function inDependency<Result>(work: () => Result, call: ReturnType<Caller>): Result {
    const outer = calling
    calling = call
    try {
      return clock.as('scenario', work)
    } finally {
      calling = outer
    }
  }

  return {
    server,
    responders,
    playback,
    givenRoutes: () => Object.keys(routes ?? {}),
    open({ dependencies, network }) {
      routes = make(network)
      if (playback) server.open(playback.routes(routes))
      else if (network !== undefined) server.open(routes!)
      const made = make<unknown>(dependencies)
      return watchCalls(playback ? playback.dependencies(made) : made, {
        now: () => clock.scheduler.frame,
        onStart: onCall,
        followsClient: (result) => (isRecordedClient(result) ? () => true : undefined),
        inDependency,
        inEpic: (work) => inDependency(() => clock.as('epic', work), undefined),
      })
    },
  }
}
