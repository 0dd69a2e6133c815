type Param = string | number | bigint | boolean | null | undefined

export type Params = Record<string, Param | readonly Param[] | ReadonlySet<Param>> | URLSearchParams

/** Adds to a URL's query. It encodes by hand, as React Native's `URLSearchParams` may not. */
export function withParams(url: string, params: Params): string {
  const entries: [string, unknown][] =
    Symbol.iterator in params ? [...(params as Iterable<[string, string]>)] : Object.entries(params)
  const pairs = entries.flatMap(([name, values]) =>
    (values instanceof Set ? [...(values as Set<Param>)] : ([values].flat() as Param[]))
      .filter((value) => value != null)
      .map((value) => `${encode(name)}=${encode(String(value))}`),
  )
  if (pairs.length === 0) return url
  const base = url.replace(/#.*/, '')
  return base + (base.includes('?') ? '&' : '?') + pairs.join('&')
}

/** Half an emoji, which a text box can hold, would make the encoder throw. */
function encode(text: string): string {
  return encodeURIComponent(text.replace(/[\uD800-\uDFFF]/gu, '\uFFFD')).replace(/%20/g, '+')
}
