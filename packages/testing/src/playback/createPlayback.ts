import type { Recording } from '@epickit/probe/recording/types.ts'
import { isPlainObject } from '@epickit/probe/values/kinds.ts'
import type { Clock } from '../clock/createClock.ts'
import { findRoute } from '../network/findRoute.ts'
import { IS_REPLAY, type RouteAnswer, type RouteRequest, type Routes } from '../network/types.ts'
import { ASKS_FOR } from '../stubs/createRequestLog.ts'
import { createAnswerer, type Parts } from './createAnswerer.ts'
import { createPlayhead } from './createPlayhead.ts'
import { createStreams } from './createStreams.ts'
import { createUnknown } from './createUnknown.ts'
import { partsOf } from './matchRequests.ts'
import { messagesOf, type Message } from './messagesOf.ts'
import { stubsOf } from './stubsOf.ts'
import { withRoutes, type RoutedRequest } from './withRoutes.ts'

/** A recording as one run's server and dependencies. Those that the test gives come first. */
export interface Playback {
  routes: (given: Routes | undefined) => Routes
  dependencies: (given: unknown) => unknown
  /** Call it as each input is about to be dispatched. */
  onInput: (action: unknown) => void
  /** The next recorded result of `Math.random`, if one is due. */
  random: () => number | undefined
  /** The requests that were left waiting, since they got no reply in the visit. */
  hung: string[]
}

/** Worked out once for all the runs of an audit. */
const prepared = new WeakMap<Recording, { requests: RoutedRequest[]; messages: Message[] }>()

export function createPlayback(
  recording: Recording,
  { clock, respond, onUnanswered }: Pick<Parts, 'respond' | 'onUnanswered'> & { clock: Clock },
): Playback {
  if (!prepared.has(recording))
    prepared.set(recording, { requests: withRoutes(recording), messages: messagesOf(recording) })
  const { requests, messages } = prepared.get(recording)!
  const playhead = createPlayhead(
    recording,
    messages.map(({ at }) => at),
  )
  const streams = createStreams(messages, clock, playhead.moveTo)
  const hung: string[] = []
  const onHung = (what: string): unknown => hung.push(what)
  const { absent = [] } = recording
  streams.onCue(-1)

  function answer(sent: RouteRequest): RouteAnswer {
    const request = playhead.pick(partsOf(sent), requests, sent.method === 'POST')
    if (request?.reply || request?.outcome === 'failed')
      return Object.assign(
        { ...request.reply, networkError: !request.reply },
        { [ASKS_FOR]: request.args },
      )
    const report = request ? onHung : onUnanswered
    report(`${sent.method} ${sent.url}`)
    return { afterMs: Infinity }
  }

  /** The test's own members, then the recorded ones, and then stand-ins for any others. */
  function merge(given: unknown, recorded: unknown, path: string): unknown {
    const isGroup = isPlainObject(recorded) && !(path in recording.dependencies)
    if (!isGroup || (given !== undefined && !isPlainObject(given))) return given ?? recorded
    const pathOf = (key: string): string => (path ? `${path}.${key}` : key)
    const keys = Object.keys({ ...recorded, ...given })
    const members = Object.fromEntries(
      keys.map((key) => [key, merge(given?.[key], recorded[key], pathOf(key))]),
    )
    return new Proxy(members, {
      get: (_, key): unknown =>
        typeof key === 'symbol' ||
        key in members ||
        key === 'then' ||
        absent.includes('*') ||
        absent.includes(pathOf(key))
          ? Reflect.get(members, key)
          : createUnknown(pathOf(key), onUnanswered),
    })
  }

  return {
    routes(given = {}) {
      findRoute(given)
      const routes = [...requests.map(({ route }) => route), '* *'].filter((it) => !(it in given))
      return {
        ...given,
        ...Object.fromEntries(routes.map((it) => [it, answer])),
        [IS_REPLAY]: true,
      }
    },
    dependencies(given) {
      const createStub = createAnswerer(recording, {
        playhead,
        streams,
        respond,
        onUnanswered,
        onHung,
      })
      return merge(given, stubsOf(recording.dependencies, createStub), '')
    },
    onInput(action) {
      const ms = playhead.timeOf(action)
      if (ms === undefined) return
      streams.onCue(ms)
      playhead.moveTo(ms)
    },
    random: playhead.random,
    hung,
  }
}
