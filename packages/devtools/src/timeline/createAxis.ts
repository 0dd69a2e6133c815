/** How long the view goes on moving after the last event. */
const TAIL_MS = 600

/** A longer silence is cut short. Most polls are drawn to scale. */
export const MAX_SILENCE_MS = 3500

/** Time as a distance from the left. Every lane shares it, so left of means earlier than. */
export interface Axis {
  /** Moves on to a time, and gives its place. `isBusy`: a request or a wait lasts until then. */
  advance: (at: number, isBusy: boolean) => number
  /** Stretches the present moment to at least `x`, to make room for a mark. */
  reach: (x: number) => number
  /** The place of the present. In a silence it stands still, so that the picture can be read. */
  end: (now: number, isBusy: boolean) => number
  seconds: number[]
  /** Where silences were cut short. */
  cuts: number[]
}

export function createAxis(origin: number, pxPerMs: number): Axis {
  const seconds: number[] = []
  const cuts: number[] = []
  let time = origin
  let x = 0

  function pass(ms: number): number {
    for (let next = 1000 - (time % 1000); next <= ms; next += 1000) {
      seconds.push(Math.round(x + next * pxPerMs))
    }
    return Math.round((x += ms * pxPerMs))
  }

  function advance(at: number, isBusy: boolean): number {
    const gapMs = Math.max(0, at - time)
    if (gapMs <= MAX_SILENCE_MS) pass(gapMs)
    else {
      cuts.push(pass(isBusy ? MAX_SILENCE_MS : TAIL_MS / 2))
      x += (TAIL_MS / 2) * pxPerMs
    }
    time += gapMs
    return Math.round(x)
  }

  return {
    advance,
    reach: (wanted) => Math.round((x = Math.max(x, wanted))),
    end: (now, isBusy) =>
      pass(Math.min(Math.max(0, now - time), isBusy ? MAX_SILENCE_MS : TAIL_MS)),
    seconds,
    cuts,
  }
}
