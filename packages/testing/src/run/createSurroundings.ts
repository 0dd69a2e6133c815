import type { Clock } from '../clock/createClock.ts'
import { restoreAll } from '../clock/replaceProperty.ts'
import { createServer, type Server } from '../network/createServer.ts'
import { installNetwork } from '../network/installNetwork.ts'
import type { Exchanges } from '../stubs/createExchanges.ts'
import { createRespond, type Caller } from '../stubs/createRespond.ts'
import { createTools, type Tools } from '../stubs/createTools.ts'
import { shareResponders } from '../stubs/respond.ts'
import { watchCalls, type Call } from '../stubs/watchCalls.ts'
import type { Verdict } from './createVerdict.ts'
import type { Scenario } from './types.ts'

interface Parts {
  clock: Clock
  verdict: Verdict
  exchanges: Exchanges
  onCall: (call: Call) => void
  isRunsWork?: () => boolean
}

/** All that an epic can reach beyond its store. */
export interface Surroundings {
  /** Their calls are recorded, and their timers are their own. */
  dependencies: unknown
  server: Server
  /** Gives the globals back. */
  restore: () => void
}

export function createSurroundings(
  { dependencies, network }: Pick<Scenario, 'dependencies' | 'network'>,
  { clock, verdict, exchanges, onCall, isRunsWork }: Parts,
): Surroundings {
  let calling: ReturnType<Caller>
  const responders = createRespond(exchanges, () => calling)
  const tools = createTools(clock, responders)
  const make = <Made>(given: Made | ((tools: Tools) => Made)): Made =>
    typeof given === 'function'
      ? clock.as('scenario', () => (given as (tools: Tools) => Made)(tools))
      : given

  function inStub<Result>(work: () => Result, call: ReturnType<Caller>): Result {
    const outer = calling
    calling = call
    try {
      return clock.as('scenario', work)
    } finally {
      calling = outer
    }
  }

  const server = createServer(make(network ?? {}), { clock, verdict, exchanges })
  const restore = restoreAll([
    installNetwork(server, { hasRoutes: network !== undefined, isRunsWork }),
    shareResponders(responders),
  ])
  try {
    const now = (): number => clock.scheduler.frame
    const inEpic = (work: () => void): void => inStub(() => clock.as('epic', work), undefined)
    const watcher = { now, replyTime: now, onStart: onCall, inStub, inEpic }
    return { dependencies: watchCalls(make<unknown>(dependencies), watcher), server, restore }
  } catch (error) {
    restore()
    throw error
  }
}
