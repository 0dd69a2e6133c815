import type { ClientError } from './ClientError.ts'

/** What the server sent with an error, wherever the client keeps it: its JSON, or else its text. */
export function errorBodyOf(error: ClientError): unknown {
  const { response, xhr } = error
  const errors = graphQLErrorsOf(error)
  if (errors) return { errors }

  const text = [response?.text, response?.body].find((it) => typeof it === 'string')
  const body = xhr
    ? response
    : (error.data ?? error.body ?? error.bodyText ?? error.result ?? text ?? response?.data)
  if (typeof body !== 'string') return body
  try {
    return JSON.parse(body)
  } catch {
    return body.trim() || undefined
  }
}

/** The `errors` of a GraphQL reply, if the client threw because of them. */
export function graphQLErrorsOf(error: ClientError): { extensions?: ClientError }[] | undefined {
  if (error.xhr) return undefined
  const errors =
    error.name === 'CombinedGraphQLErrors'
      ? error.errors
      : (error.graphQLErrors ?? error.response?.errors)
  return Array.isArray(errors) && errors.length > 0 ? (errors as object[]) : undefined
}
