import type { Path } from '@epickit/probe/values/paths.ts'

export type PathTest = (path: Path) => boolean

/** Whether a path is at or under one of `patterns`, such as `ui.log`, `rows[0]` or `rows.*.log`. */
export function pathsMatching(patterns: readonly (string | Path)[]): PathTest {
  const lists = patterns.map((pattern) =>
    typeof pattern === 'string' ? pattern.split(/[.[\]"]+/).filter(Boolean) : pattern,
  )
  return (path) =>
    lists.some(
      (keys) =>
        keys.length <= path.length &&
        keys.every((key, index) => key === '*' || String(key) === String(path[index])),
    )
}

/** The same place in every item of a list. */
export function inAnyItem(path: Path): Path {
  return path.map((key) => (typeof key === 'number' ? '*' : key))
}
