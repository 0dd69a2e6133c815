import { parseForm } from '../network/parseForm.ts'
import { createMatcher } from './createMatcher.ts'
import { parseJson } from '@epickit/probe/values/parseJson.ts'
import { REDACTED } from '@epickit/probe/recording/marks.ts'
import type { RecordedRequest } from '@epickit/probe/recording/types.ts'

type Sent = Pick<RecordedRequest, 'method' | 'url' | 'body'>

interface RequestMatcher {
  /** The first unused request with this method, path, query and body, under any origin. */
  take: (sent: Sent) => RecordedRequest | undefined
  unused: () => RecordedRequest[]
}

/** Pairs a replay's requests with the recorded ones. */
export function matchRequests(recorded: RecordedRequest[]): RequestMatcher {
  const entries = recorded.map((request) => ({ request, args: recordedPartsOf(request) }))
  // Where a component sent the same request as an epic, the epic's own comes first.
  const { take, unused } = createMatcher([
    ...entries.filter(({ request }) => !request.isOptional),
    ...entries.filter(({ request }) => request.isOptional),
  ])
  return {
    take: (sent) => take(partsOf(sent))?.request,
    unused: () => [...unused].map(({ request }) => request),
  }
}

/** One with no body matches any. */
export function recordedPartsOf(request: RecordedRequest): unknown[] {
  return partsOf({ ...request, body: request.body ?? REDACTED })
}

/** In parts, so that a secret in one of them does not make the rest match anything. */
export function partsOf({ method, url, body }: Sent): unknown[] {
  const { pathname, searchParams } = new URL(url, 'http://localhost')
  const content = typeof body === 'string' ? (parseJson(body) ?? asForm(body) ?? body) : body
  return [method.toUpperCase(), pathname.split('/'), toFields(searchParams), content]
}

function asForm(text: string): object | undefined {
  return /^[^\s=&]+=\S*$/.test(text) ? parseForm(text) : undefined
}

/** In the order of their names. The order of one name's values does count. */
function toFields(parameters: URLSearchParams): string[] {
  const fields: string[] = []
  parameters.sort()
  parameters.forEach((value, name) => fields.push(`${name}=${value}`))
  return fields
}
