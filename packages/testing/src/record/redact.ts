import { isAction } from '../compat/actions.ts'
import { toData } from './toData.ts'
import type { RecordedCall, RecordedDependencies, Recording } from './types.ts'

export const REDACTED = '[redacted]'

export const SECRET_NAMES =
  /pass(word|wd|phrase|code)|cookie|token|secret|authorization|credential|api.?key/i

/** A shorter secret is replaced only where it is the whole text, or it would match everywhere. */
const MIN_EMBEDDED_LENGTH = 6

type Replace = (name: string, value: unknown) => unknown

/**
 * A copy without secrets. A text is secret if it is in a property, an action or a dependency whose
 * name matches `names`. It is then replaced wherever else it has travelled, too.
 */
export function redact(recording: Recording, names: RegExp): Recording {
  const secrets = new Set<string>()

  function hide(secret: unknown): unknown {
    return toData(secret, (_name, value) => {
      if (typeof value !== 'string' || value === '') return value
      // The value in `sid=…` or `Bearer …` also travels on its own.
      const parts = (value.match(/[= ][^\s;]{8,}/g) ?? []).map((part) => part.slice(1))
      for (const text of [value, ...parts]) secrets.add(text)
      return REDACTED
    })
  }

  const hidden = mapData(recording, (name, value) => {
    if (names.test(name)) return hide(value)
    if (!isAction(value) || !names.test(String(value.type))) return value
    const { type, ...rest } = value
    return { type, ...(hide(rest) as object) }
  })

  const embedded = [...secrets]
    .filter(({ length }) => length >= MIN_EMBEDDED_LENGTH)
    .sort((a, b) => b.length - a.length)

  return mapData(hidden, (name, value) => {
    if (typeof value !== 'string' || name === 'type') return value
    if (secrets.has(value)) return REDACTED
    return embedded.reduce((text, secret) => text.split(secret).join(REDACTED), value)
  })
}

/** Passes all that came from the app through `replace`, and leaves the recording's own fields. */
function mapData(recording: Recording, replace: Replace): Recording {
  const data = <Value>(value: Value, name = ''): Value => toData(value, replace, name) as Value
  const calls = (name: string, list: RecordedCall[]): RecordedCall[] =>
    list.map((call) => ({
      ...call,
      args: data(call.args, name),
      replies: data(call.replies, name),
      ...('error' in call && { error: data(call.error) }),
    }))

  const dependencies = Object.entries(recording.dependencies).map(([name, dependency]) => {
    if ('data' in dependency) return [name, { data: data(dependency.data, name) }] as const
    if ('calls' in dependency) return [name, { calls: calls(name, dependency.calls) }] as const
    return [name, { subscriptions: calls(name, dependency.subscriptions) }] as const
  })
  return {
    ...recording,
    preloadedState: data(recording.preloadedState),
    input: data(recording.input),
    dependencies: Object.fromEntries<RecordedDependencies[string]>(dependencies),
    state: data(recording.state),
  }
}
