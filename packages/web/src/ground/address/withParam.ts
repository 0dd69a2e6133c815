import { createPath, parsePath } from 'react-router'

/** The URL with one query parameter set, or left out if it is blank. */
export function withParam(url: string, name: 'q' | 'department', value: string): string {
  const path = parsePath(url)
  const params = new URLSearchParams(path.search)
  if ((params.get(name) ?? '') === value) return url
  if (value === '') params.delete(name)
  else params.set(name, value)
  return createPath({ ...path, search: params.toString() })
}
