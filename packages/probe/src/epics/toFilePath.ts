/** A bundler's mark on a module, such as `?v=1a2b`. A folder's name may hold a `?` of its own. */
const QUERY = /(\.\w+)\?[^\\/]*$/

/**
 * The file behind a script's name in a stack, which is a path or a URL. It does the job of Node's
 * `fileURLToPath`, which a browser lacks.
 */
export function toFilePath(script: string): string {
  const [, host, encoded] = /^file:\/\/([^/]*)([^?#]*)/.exec(script) ?? []
  if (encoded === undefined) return script.replace(QUERY, '$1')

  const path = encoded.replace(/(%[\da-f]{2})+/gi, decode)
  if (host) return `//${host}${path}`.replace(/\//g, '\\')
  return /^\/[a-z]:\//i.test(path) ? path.slice(1).replace(/\//g, '\\') : path
}

/** A tool that makes a URL by putting `file://` before a path leaves a `%` that is no escape. */
function decode(escapes: string): string {
  try {
    return decodeURIComponent(escapes)
  } catch {
    return escapes
  }
}
