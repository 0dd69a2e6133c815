import type { Path } from '@epickit/probe/values/paths.ts'
import { PathSet } from '../trace/PathSet.ts'

/** The `ignore` option. It notes each entry that matches something, since one that never does may be a slip. */
export interface Ignored {
  entries: readonly string[]
  /** For a kind or an id. */
  has: (name: string) => boolean
  /** Whether it is at or under an entry such as `ui.log`, `rows[0]` or `rows.*.log`. */
  hasPath: (path: Path) => boolean
  unused: () => string[]
}

/** The `implied` kinds are left out as well. Runs do not even look for them, so they count as used. */
export function createIgnored(entries: readonly string[], implied: string[]): Ignored {
  const used = new Set(implied)
  const patterns = entries.map((entry) => ({
    entry,
    paths: new PathSet([entry.split(/[.[\]"]+/).filter(Boolean)]),
  }))

  function use(matches: readonly string[]): boolean {
    for (const entry of matches) used.add(entry)
    return matches.length > 0
  }

  return {
    entries,
    has: (name) => implied.includes(name) || use(entries.filter((entry) => entry === name)),
    hasPath: (path) =>
      use(patterns.filter(({ paths }) => paths.covers(path)).map(({ entry }) => entry)),
    unused: () => entries.filter((entry) => !used.has(entry)),
  }
}
