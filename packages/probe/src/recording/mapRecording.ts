import { toData, type Changes, type Place } from '../values/toData.ts'
import type { RecordedCall, RecordedDependencies, RecordedRequest, Recording } from './types.ts'

/** Which part of a recording some data is. */
export type Part =
  | { is: 'firstState' | 'lastState' | 'reply' }
  | { is: 'input'; index: number }
  /** A request's URL and body, or a call's arguments. */
  | { is: 'question'; at: number }

const READS_A_KEY = /(^|\.)(get|read|load)(Item|Object|Value|JSON)?(Async|Sync)?$/

/** Copies all that came from the app with some changes, and leaves the recording's own fields. */
export function mapRecording(recording: Recording, changesIn: (part: Part) => Changes): Recording {
  /** `names` are what the data goes by, as if it stood under those keys. */
  function data<Value>(value: Value, part: Part, ...names: string[]): Value {
    const place = names.reduce<Place>((outer, key) => ({ key, outer }), { key: '' })
    return toData(value, changesIn(part), place) as Value
  }
  const reply = <Value>(value: Value, ...names: string[]): Value =>
    data(value, { is: 'reply' }, ...names)

  function mapCall(name: string, call: RecordedCall): RecordedCall {
    // As `getItem('token')` and `post('/token')` do, a call may say what it gives. `search('cookies')` does not.
    const keys = call.args.filter((arg) => typeof arg === 'string')
    const namesOf = (value: unknown): string[] =>
      typeof value === 'string' || READS_A_KEY.test(name)
        ? [name, ...keys]
        : [name, ...keys.filter((key) => key.includes('/'))]
    return {
      ...call,
      args: data(call.args, { is: 'question', at: call.at }, name),
      replies: call.replies.map(([ms, value]) => [ms, reply(value, ...namesOf(value))]),
      ...('error' in call && { error: reply(call.error) }),
    }
  }

  function mapRequest(request: RecordedRequest): RecordedRequest {
    const { url, body, at } = request
    // A reply that is all one text, from a path such as `/token`, has no other name.
    const names = typeof request.reply?.body === 'string' ? [url] : []
    return {
      ...request,
      url: data(url, { is: 'question', at }),
      ...('body' in request && { body: data(body, { is: 'question', at }) }),
      ...(request.reply && {
        reply: {
          ...request.reply,
          headers: reply(request.reply.headers),
          ...('body' in request.reply && { body: reply(request.reply.body, ...names) }),
        },
      }),
    }
  }

  function mapDependency(name: string, it: RecordedDependencies[string]): typeof it {
    if ('data' in it) return { data: reply(it.data, name) }
    if ('calls' in it) return { calls: it.calls.map((call) => mapCall(name, call)) }
    return { subscriptions: it.subscriptions.map((call) => mapCall(name, call)) }
  }

  const { ignoredPaths } = recording
  return {
    ...recording,
    preloadedState: data(recording.preloadedState, { is: 'firstState' }),
    input: recording.input.map(([ms, action], index) => [ms, data(action, { is: 'input', index })]),
    dependencies: Object.fromEntries(
      Object.entries(recording.dependencies).map(([name, it]) => [name, mapDependency(name, it)]),
    ),
    requests: recording.requests.map(mapRequest),
    state: data(recording.state, { is: 'lastState' }),
    ...(ignoredPaths && {
      ignoredPaths: ignoredPaths.map((path) =>
        path.map(changesIn({ is: 'lastState' }).key ?? String),
      ),
    }),
  }
}

/** Each text, number and date that came from outside the epics and reducers, a date as its time. */
export function givenIn(recording: Recording): Set<unknown> {
  const given = new Set<unknown>()
  const note = <Value>(value: Value): Value => (given.add(value?.valueOf()), value)
  mapRecording(recording, ({ is }) =>
    is === 'question' || is === 'lastState' ? {} : { leaf: note, key: note },
  )
  return given
}
