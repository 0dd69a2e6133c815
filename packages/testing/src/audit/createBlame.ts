import type { Trial } from '../explore/runSchedule.ts'
import type { Exchange } from '../stubs/createExchanges.ts'

/** Works out whose a request is, from which of a root's epics emits something when it is answered. */
export interface Blame {
  onEmit: (action: unknown, name: string) => void
  learnFrom: (trial: Trial) => void
  epicOf: (trial: Trial, exchange: Exchange) => string | undefined
}

export function createBlame(): Blame {
  const emitters = new WeakMap<object, string>()
  const epicsByRoute = new Map<string, Set<string>>()

  function firstToReact(
    { run, actionSteps }: Trial,
    { outcome, endedIn = -1 }: Exchange,
  ): string | undefined {
    const logged = outcome === 'cancelled' ? undefined : run.actions[actionSteps.indexOf(endedIn)]
    return logged && emitters.get(logged.action)
  }

  return {
    onEmit: (action, name) => emitters.set(Object(action) as object, name),
    learnFrom(trial) {
      for (const exchange of trial.exchanges) {
        const name = firstToReact(trial, exchange)
        if (name)
          epicsByRoute.set(
            exchange.route,
            (epicsByRoute.get(exchange.route) ?? new Set<string>()).add(name),
          )
      }
    },
    epicOf(trial, exchange) {
      const [usual, another] = epicsByRoute.get(exchange.route) ?? []
      return firstToReact(trial, exchange) ?? (another ? undefined : usual)
    },
  }
}
