const ORIGIN = 'https://same-origin.invalid'

// Browsers read a backslash as a slash and skip tabs and line breaks, so `/\t/evil.example` and
// `/\evil.example` both leave the site.
const LEAVES_ORIGIN = /^\/[\t\n\r]*[/\\]/

/**
 * Checks a `returnTo` value before you redirect to it. A path on this origin comes back with its
 * query and hash, encoded so that it is safe in a `Location` header. Anything else gives `fallback`.
 *
 * @example
 * safeReturnPath('/products/7?tab=stock#top') // '/products/7?tab=stock#top'
 * safeReturnPath('//evil.example') // '/'
 */
export function safeReturnPath(value: unknown, fallback = '/'): string {
  if (typeof value !== 'string' || !value.startsWith('/') || LEAVES_ORIGIN.test(value)) {
    return fallback
  }
  const { pathname, search, hash } = new URL(value, ORIGIN)
  // Resolving dot segments can uncover a host: `/.//evil.example` becomes `//evil.example`.
  return LEAVES_ORIGIN.test(pathname) ? fallback : pathname + search + hash
}
