/** Against the page, if there is one. */
export function resolve(url: string): URL {
  const page = globalThis.location?.href
  return new URL(url, page?.startsWith('http') ? page : 'http://localhost/')
}
