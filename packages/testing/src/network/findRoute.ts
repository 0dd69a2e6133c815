import { isPlainObject } from '@epickit/probe/values/kinds.ts'
import { refuse } from '@epickit/probe/values/refuse.ts'
import type { Routes } from './types.ts'

interface Match {
  route: string
  params: Record<string, string>
}

export type FindRoute = (method: string, url: URL) => Match | undefined

const ROUTE = /^([A-Z]+|\*) +(https?:\/\/[^/\s]+)?([/*][^\s?#]*)$/

interface Pattern {
  method: string
  origin?: string
  path: RegExp
  names: string[]
}

/** A search makes its table anew for each of a thousand runs, with the same routes in it. */
const patterns = new Map<string, Pattern>()

/** Checks a table, and gives a function that finds the first route in it to match a request. */
export function findRoute(routes: Routes): FindRoute {
  if (!isPlainObject(routes))
    refuse('network', 'a table of routes, or a function that makes one', routes)
  const keys = Object.keys(routes)
  for (const route of keys) if (!patterns.has(route)) patterns.set(route, patternOf(route))

  return (method, url) => {
    // An escaped percent sign is left for the parameter's own decoding.
    const pathname = decode(url.pathname.replace(/%25/g, '%2525'), decodeURI)
    for (const route of keys) {
      const { method: wanted, origin, path, names } = patterns.get(route)!
      if ((wanted !== '*' && wanted !== method) || (origin && origin !== url.origin)) continue
      const values = path.exec(pathname)?.slice(1)
      if (!values) continue
      const params = names.map((name, i) => [name, decode(values[i]!, decodeURIComponent)] as const)
      return { route, params: Object.fromEntries(params) }
    }
    return undefined
  }
}

function patternOf(route: string): Pattern {
  const [, method, origin, path] =
    ROUTE.exec(route) ??
    refuse('A route', 'a method and a path with no query, such as "GET /api/items/:id"', route)
  const names: string[] = []
  const source = decode(path!, decodeURI)
    .replace(/\/$/, '')
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replace(/\*/g, '.*')
    .replace(/\/:(\w+)/g, (_, name: string) => (names.push(name), '/([^/]+)'))
  return { method: method!, origin, path: new RegExp(`^${source}/?$`), names }
}

function decode(text: string, decoder: (text: string) => string): string {
  try {
    return decoder(text)
  } catch {
    return text
  }
}
