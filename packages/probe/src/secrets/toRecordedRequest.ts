import type { RequestEvent } from '../epics/events.ts'
import { parseJson } from '../values/parseJson.ts'
import type { RecordedRequest } from '../recording/types.ts'

/** Headers that are for the browser. They would only make a test long. */
const FOR_THE_BROWSER =
  /^(access-control|cross-origin|content-(security|length|encoding)|x-(frame|xss|content|dns|download|permitted|powered))|^(cache-control|connection|keep-alive|origin-agent-cluster|referrer-policy|server|strict-transport-security|transfer-encoding|vary)$/

/** Without the request's headers, or a user and password in its URL. */
export function toRecordedRequest({
  http,
  at,
  endedAt,
  outcome,
  sender,
}: RequestEvent): RecordedRequest {
  const { method, url, body, response } = http!
  const toBody = (text: string | undefined): { body?: unknown } =>
    text === undefined ? {} : { body: parseJson(text) ?? text }

  // `Retry-After` may be a date, which means nothing without the server's own.
  const headers = Object.entries(response?.headers ?? {})
    .filter(([name]) => !FOR_THE_BROWSER.test(name))
    .filter(([name]) => name !== 'date' || response?.headers['retry-after'])

  return {
    method,
    url: url.replace(/^(\w+:\/\/)[^/?#]*@/, '$1'),
    ...toBody(body),
    at,
    outcome,
    ...(endedAt !== undefined && { endedAfterMs: endedAt - at }),
    ...(outcome === 'answered' && {
      reply: {
        status: response?.status ?? 200,
        headers: Object.fromEntries(headers),
        ...toBody(response?.body),
      },
    }),
    ...(!sender && { isOptional: true }),
  }
}
