import type { LoggedRequest } from './createRequestLog.ts'
import { wordsOf } from '../text/wordsOf.ts'

export interface Nature {
  isWrite: boolean
  /** False if it is a guess from a name, which the test's `isWrite` would settle. */
  isSure: boolean
}

/** The verbs by which APIs usually say that they change something. */
const CHANGES = /^(delete|remove|save|set|write|create|update|add|upload)$/
/** These verbs name a client's functions, but in a URL a `post` is a thing. */
const METHODS = /^(post|put|patch)$/
/** What is often sent by POST although it only reads. */
const QUESTIONS = /^(search|query|filter|lookup|autocomplete|suggest(ions)?|validate|preview)$/

/** Whether a request changes something on the server: by the test's word, by its protocol, or else by its name. */
export function natureOf(
  request: Pick<LoggedRequest, 'name' | 'args' | 'http' | 'isWrite'>,
): Nature {
  const { name, args, http, isWrite } = request
  if (isWrite !== undefined) return { isWrite, isSure: true }

  if (!http) {
    const [verb = ''] = wordsOf(name.replace(/[ (].*/, '').replace(/.*\./, ''))
    return { isWrite: CHANGES.test(verb) || METHODS.test(verb), isSure: false }
  }
  if (http.method !== 'POST')
    return { isWrite: ['PUT', 'PATCH', 'DELETE'].includes(http.method), isSure: true }

  const { query: graphQl } = Object(args[0]) as { query?: unknown }
  if (typeof graphQl === 'string' && graphQl.includes('{'))
    return { isWrite: /^\s*mutation\b/m.test(graphQl), isSure: true }
  const words = wordsOf(name.replace(/\?.*/, ''))
  const isQuestion = words.some((it) => QUESTIONS.test(it)) && !words.some((it) => CHANGES.test(it))
  return { isWrite: !isQuestion, isSure: false }
}
