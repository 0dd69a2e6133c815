import { nodeModule, realNow } from '../compat/nodeModule.ts'
import type { CheckedOptions } from './checkExploration.ts'

const REPORT_EVERY = 100
const PRINT_EVERY_MS = 10_000

export interface Pacer {
  goesOnAfter: (runs: number) => boolean
  /** For the work before the drawn schedules, of which `done` says how far it has come. */
  hasTimeAfter: (done: string) => boolean
}

/** Reports a search's progress, and says when it is over. */
export function createPacer({
  runs: total,
  timeLimitMs = Infinity,
  onProgress,
}: CheckedOptions): Pacer {
  const startMs = realNow()
  let printedAtMs = 0

  // Runners hold the console's output back until a synchronous test is over.
  function print(done: string, elapsedMs: number): void {
    if (elapsedMs - printedAtMs < PRINT_EVERY_MS) return
    printedAtMs = elapsedMs
    const line = `${done} in ${Math.round(elapsedMs / 1000)} s.\n`
    nodeModule<{ stderr: { write: (text: string) => void } }>('process')?.stderr.write(line)
  }

  return {
    hasTimeAfter(done) {
      const elapsedMs = realNow() - startMs
      if (!onProgress) print(done, elapsedMs)
      return elapsedMs < timeLimitMs
    },
    goesOnAfter(runs) {
      const progress = { runs, total, elapsedMs: realNow() - startMs }
      const goesOn = runs < total && progress.elapsedMs < timeLimitMs
      if (!onProgress) print(`Explored ${runs} of ${total} schedules`, progress.elapsedMs)
      else if (!goesOn || runs % REPORT_EVERY === 0) onProgress(progress)
      return goesOn
    },
  }
}
