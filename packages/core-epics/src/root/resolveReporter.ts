import { checkFunction } from '../feature/checkOption.ts'

export interface RootEpicOptions {
  /** Told of each error in an epic. Default: `console.error`. */
  onError?: (error: unknown, name: string) => void
  /** Told when an epic has failed too often to be restarted. Default: `console.error`. */
  onGiveUp?: (name: string) => void
}

export function resolveReporter({
  onError = (error, name) => console.error(`Epic "${name}" failed.`, error),
  onGiveUp = (name) => console.error(`Epic "${name}" keeps failing, and will not be restarted.`),
}: RootEpicOptions): Required<RootEpicOptions> {
  return {
    onError: neverThrowing('onError', onError),
    onGiveUp: neverThrowing('onGiveUp', onGiveUp),
  }
}

/** A broken error reporter must not end the epics that it reports on. */
function neverThrowing<Args extends unknown[]>(
  option: string,
  report: (...args: Args) => void,
): (...args: Args) => void {
  checkFunction(option, report)
  return (...args) => {
    try {
      report(...args)
    } catch (error) {
      console.error(`The root epic's ${option} threw.`, error, ...args)
    }
  }
}
