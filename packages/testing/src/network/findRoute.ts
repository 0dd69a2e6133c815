import { isPlainObject } from '../compat/kinds.ts'
import { refuse } from '../text/refuse.ts'
import type { Routes } from './types.ts'

interface Match {
  route: string
  params: Record<string, string>
}

export type FindRoute = (method: string, url: URL) => Match | undefined

const ROUTE = /^([A-Z]+|\*) +(https?:\/\/[^/\s]+)?([/*][^\s?#]*)$/

/** Checks a table, and gives a function that finds the first route in it to match a request. */
export function findRoute(routes: Routes): FindRoute {
  if (!isPlainObject(routes))
    refuse('network', 'a table of routes, or a function that makes one', routes)
  const keys = Object.keys(routes)
  for (const key of keys)
    if (!ROUTE.test(key))
      refuse('A route', 'a method and a path with no query, such as "GET /api/items/:id"', key)

  return (method, url) => {
    for (const route of keys) {
      const [, wantedMethod, origin = url.origin, path = ''] = ROUTE.exec(route)!
      if ((wantedMethod !== '*' && wantedMethod !== method) || origin !== url.origin) continue
      const params = matchPath(path, url.pathname)
      if (params) return { route, params }
    }
    return undefined
  }
}

function matchPath(pattern: string, path: string): Match['params'] | undefined {
  const names: string[] = []
  const source = decode(pattern, decodeURI)
    .replace(/\/$/, '')
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replace(/\*/g, '.*')
    .replace(/\/:(\w+)/g, (_, name: string) => (names.push(name), '/([^/]+)'))
  // An escaped percent sign is left for the parameter's own decoding.
  const match = new RegExp(`^${source}/?$`).exec(decode(path.replace(/%25/g, '%2525'), decodeURI))
  return match
    ? Object.fromEntries(names.map((name, i) => [name, decode(match[i + 1]!, decodeURIComponent)]))
    : undefined
}

function decode(text: string, decoder: (text: string) => string): string {
  try {
    return decoder(text)
  } catch {
    return text
  }
}
