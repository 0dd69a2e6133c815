import { nodeModule, realNow } from '../compat/nodeModule.ts'
import type { Brief } from './checkExploration.ts'
import type { Progress } from './types.ts'

const REPORT_EVERY = 100
const PRINT_EVERY_MS = 10_000

/** Reports an exploration's progress, and says when it is over. */
export function createPacer({ runs: total, timeLimitMs = Infinity, onProgress }: Brief): {
  goesOnAfter: (runs: number) => boolean
} {
  const startMs = realNow()
  let printedAtMs = 0

  // Runners hold the console's output back until a synchronous test is over.
  function print({ runs, elapsedMs }: Progress): void {
    if (elapsedMs - printedAtMs < PRINT_EVERY_MS) return
    printedAtMs = elapsedMs
    const line = `Explored ${runs} of ${total} schedules in ${Math.round(elapsedMs / 1000)} s.\n`
    nodeModule<{ stderr: { write: (text: string) => void } }>('process')?.stderr.write(line)
  }

  return {
    goesOnAfter(runs) {
      const progress = { runs, total, elapsedMs: realNow() - startMs }
      const goesOn = runs < total && progress.elapsedMs < timeLimitMs
      if (!onProgress) print(progress)
      else if (!goesOn || runs % REPORT_EVERY === 0) onProgress(progress)
      return goesOn
    },
  }
}
