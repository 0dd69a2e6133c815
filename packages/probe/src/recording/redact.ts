import { isAction } from '../values/actions.ts'
import type { RawRecording } from './createTape.ts'
import { toData } from '../values/toData.ts'
import { toRecordedRequest } from './toRecordedRequest.ts'
import type { RecordedCall, RecordedDependencies, RecordedRequest, Recording } from './types.ts'

export const REDACTED = '[redacted]'

const SECRET_NAMES =
  /pass(word|wd|phrase|code)|cookie|token|secret|authorization|credential|api.?key/i

/** In a URL or a header, these are secrets too. As a property's name they are too common. */
const SECRET_PARAMETERS = /^(x-)?(key|auth|jwt|sig|signature|sid|session(.?id)?)$|-signature$/i

/** A shorter secret is replaced only where it is the whole text, or it would match everywhere. */
const MIN_EMBEDDED_LENGTH = 6

type Replace = (name: string, value: unknown) => unknown

/**
 * A copy without secrets. A text is secret if it is in a property, an action, a dependency, a
 * header or a URL's parameter that has a secret's name. It is then replaced wherever else it has travelled, too.
 */
export function redact(raw: RawRecording, more?: RegExp): Recording {
  const names = more ? new RegExp(`${SECRET_NAMES.source}|${more.source}`, 'i') : SECRET_NAMES
  const isSecretParameter = (name: string): boolean =>
    names.test(name) || SECRET_PARAMETERS.test(name)
  const secrets = new Set<string>()

  function hide(secret: unknown): unknown {
    return toData(secret, (_name, value) => {
      if (typeof value !== 'string' || value === '') return value
      // The value in `sid=…` or `Bearer …` also travels on its own.
      const parts = (value.match(/[= ][^\s;]{8,}/g) ?? []).map((part) => part.slice(1))
      for (const text of [value, ...parts]) secrets.add(text).add(encode(text))
      return REDACTED
    })
  }

  /** In a URL or a form: `?token=…`, and `//user:password@`. */
  function hideParameters(text: string): string {
    return text
      .replace(/([?&#]|^)([^?&#=\s]+)=([^&#\s>]+)/g, (all, start, name: string, value: string) =>
        isSecretParameter(decode(name)) ? `${start}${name}=${String(hide(decode(value)))}` : all,
      )
      .replace(/^(\w+:\/\/)[^/?#]*@/, '$1')
  }

  // A request's headers are not kept, but what they tell of secrets is.
  for (const { http } of raw.requests) {
    for (const [name, value] of Object.entries({ ...http?.headers, ...http?.response?.headers })) {
      if (isSecretParameter(name)) hide(value)
    }
  }
  const requests = raw.requests
    .filter(({ sender }) => sender !== 'dependency')
    .map((request) => toRecordedRequest(request, hideParameters))

  const hidden = mapData({ ...raw, requests }, (name, value) => {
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

function encode(text: string): string {
  return new URLSearchParams({ text }).toString().slice('text='.length)
}

function decode(text: string): string {
  return new URLSearchParams(`text=${text}`).get('text') ?? text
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

  // A reply that is all one text, from a path such as `/token`, has no other name.
  const request = ({ url, body, reply, ...rest }: RecordedRequest): RecordedRequest => ({
    ...{ method: rest.method, url: data(url) },
    ...(body !== undefined && { body: data(body) }),
    ...rest,
    ...(reply && {
      reply: {
        ...data(reply),
        ...(typeof reply.body === 'string' && { body: data(reply.body, url.split('?')[0]) }),
      },
    }),
  })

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
    requests: recording.requests.map(request),
    state: data(recording.state),
  }
}
