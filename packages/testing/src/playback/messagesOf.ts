import { SLACK_MS } from '@epickit/probe/recording/slack.ts'
import type { RecordedCall, Recording } from '@epickit/probe/recording/types.ts'
import { areEqual } from '@epickit/probe/values/differences.ts'

/** What a stream of `dependencies` said during the visit. */
export interface Message {
  path: string
  at: number
  value: unknown
  /** What it followed: a call such as `history.push`, or else the time of an input, or -1 for the start. */
  cue: RecordedCall | number
}

/** A stream that ended is played as a request is. */
export function isEndless(subscriptions: RecordedCall[]): boolean {
  return (
    subscriptions.length === 0 ||
    subscriptions.some(({ outcome }) => outcome === 'pending' || outcome === 'cancelled')
  )
}

export function messagesOf({ dependencies, input }: Recording): Message[] {
  const ownerOf = (path: string): string => path.replace(/[^.]*$/, '')
  const all = Object.entries(dependencies)

  return all.flatMap(([path, it]) => {
    if (!('subscriptions' in it) || !isEndless(it.subscriptions)) return []
    const commands = all
      .filter(([other]) => ownerOf(path) !== '' && ownerOf(other) === ownerOf(path))
      .flatMap(([, sibling]) => ('calls' in sibling ? sibling.calls : []))
      .filter(({ returns, replies }) => returns === 'value' && replies[0]?.[1] === undefined)
    return heardBy(it.subscriptions).map(([at, value]): Message => {
      const inputMs = input.filter(([ms]) => ms < at).pop()?.[0] ?? -1
      const command = commands.find(
        (call) => call.at >= inputMs && call.at < at && at - call.at <= SLACK_MS,
      )
      return { path, at, value, cue: command ?? inputMs }
    })
  })
}

/** Each subscriber has the same message on its own tape, a moment after the one before. */
function heardBy(subscriptions: RecordedCall[]): [at: number, value: unknown][] {
  const heard: [number, unknown][] = []
  for (const { at, replies } of subscriptions) {
    const others = [...heard]
    for (const [afterMs, value] of replies.filter(([ms]) => ms > 0)) {
      const isSame = ([ms, other]: [number, unknown]): boolean =>
        Math.abs(ms - at - afterMs) <= SLACK_MS && areEqual(other, value)
      if (!others.some(isSame)) heard.push([at + afterMs, value])
    }
  }
  return heard.sort(([a], [b]) => a - b)
}
