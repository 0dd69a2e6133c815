import type { CapturedEvent, RequestEvent, WaitEvent } from '@epickit/probe/epics/events.ts'
import { describeWait } from './describeMark.ts'
import { isTogether, TOGETHER_MS } from './isTogether.ts'
import type { Mark } from './types.ts'

type Stripe = ReturnType<typeof describeWait> & Pick<Mark, 'endedAt'>

const MAX_DEBOUNCE_MS = 1000

/** Gives a function that says how a timer is drawn, if it is. Only what goes on around it shows what it is for. */
export function readWaits(
  events: CapturedEvent[],
  laneOf: (event: CapturedEvent) => string,
): (wait: WaitEvent) => Stripe | undefined {
  const requests = events.filter((event) => event.kind === 'request')
  const waits = events.filter((event) => event.kind === 'wait')
  const kindOf = (wait: WaitEvent): string => `${laneOf(wait)} ${wait.delayMs}`
  const intervals = new Set(waits.filter(({ repeats }) => repeats).map(kindOf))
  const hasRequest = (wait: WaitEvent, isFit: (request: RequestEvent) => boolean): boolean =>
    requests.some((it) => it !== wait.request && isFit(it) && laneOf(it) === laneOf(wait))

  // RxJS 7's debounce lets its timer run out, and then sets another for what is left of the time.
  const lastParts = new Map<WaitEvent, WaitEvent>()
  const laterParts = new Set<WaitEvent>()
  const latest = new Map<string, WaitEvent>()
  for (const wait of waits) {
    const first = latest.get(laneOf(wait))
    if (first && isRestOf(first, wait)) {
      lastParts.set(first, wait)
      laterParts.add(wait)
    } else latest.set(laneOf(wait), wait)
  }

  function isRestOf(first: WaitEvent, wait: WaitEvent): boolean {
    const { endedAt, wasCancelled } = lastParts.get(first) ?? first
    if (!isAfterNews(first) || isAfterNews(wait) || wait.request || wasCancelled) return false
    const newsAt = wait.at + wait.delayMs - first.delayMs
    return (
      wait.delayMs < first.delayMs &&
      isTogether(wait.at, endedAt) &&
      events.some((it) => it.kind === 'action' && it.at > first.at && isTogether(it.at, newsAt))
    )
  }

  /** Nobody waits for a timer that starts with a request and ends with one, or that is cleared at once. */
  function isTimeLimit(wait: WaitEvent): boolean {
    const { at, endedAt, delayMs, wasCancelled } = wait
    if (wasCancelled && isTogether(at, endedAt)) return true
    const endsWithIt = (it: RequestEvent): boolean =>
      endedAt === undefined ? it.endedAt === undefined : isTogether(endedAt, it.endedAt)
    return (
      delayMs > TOGETHER_MS &&
      hasRequest(wait, (it) => isTogether(at, it.at)) &&
      hasRequest(wait, (it) => it.at >= at - TOGETHER_MS && endsWithIt(it))
    )
  }

  /** A short wait after an action or a new state, which begins again with the next, or leads to a request. */
  function isDebounce(wait: WaitEvent): boolean {
    const { delayMs, endedAt = Infinity, wasCancelled } = wait
    if (!isAfterNews(wait) || delayMs > MAX_DEBOUNCE_MS) return false
    return wasCancelled ?? hasRequest(wait, ({ at }) => isTogether(at, endedAt))
  }

  return (first) => {
    const { endedAt, wasCancelled } = lastParts.get(first) ?? first
    const wait = { ...first, endedAt, wasCancelled, repeats: intervals.has(kindOf(first)) }
    if (laterParts.has(first) || (!wait.repeats && isTimeLimit(wait))) return undefined
    const description = describeWait(wait, lastParts.has(first) || isDebounce(wait))
    return { ...description, endedAt: endedAt ?? Infinity }
  }
}

function isAfterNews({ after, isNewState }: WaitEvent): boolean {
  return !!(after ?? isNewState)
}
