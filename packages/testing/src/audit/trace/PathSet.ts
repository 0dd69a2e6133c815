import { isObject } from '@epickit/probe/values/kinds.ts'
import { partsOf, type Path } from '@epickit/probe/values/paths.ts'

/** Paths, as a tree, so that asking takes no longer with thousands of them. A key of `*` stands for any. */
export class PathSet {
  private isEnd = false
  private readonly children = new Map<unknown, PathSet>()

  constructor(paths: Iterable<Path> = []) {
    for (const path of paths) this.add(path)
  }

  add(path: Path, depth = 0): void {
    if (depth === path.length) return void (this.isEnd = true)
    const key = keyOf(path[depth])
    if (!this.children.has(key)) this.children.set(key, new PathSet())
    this.children.get(key)!.add(path, depth + 1)
  }

  /** Whether the path is one of these, or lies under one. */
  covers(path: Path, depth = 0): boolean {
    if (this.isEnd || depth === path.length) return this.isEnd
    return this.under(path[depth]).some((child) => child.covers(path, depth + 1))
  }

  /** Whether it covers the path, or has one that lies under it. */
  touches(path: Path, depth = 0): boolean {
    if (this.isEnd || depth === path.length) return this.isEnd || this.children.size > 0
    return this.under(path[depth]).some((child) => child.touches(path, depth + 1))
  }

  /** Something that is equal for two values if they differ only at these paths. */
  mask(value: unknown): unknown {
    if (this.isEnd) return undefined
    if (this.children.size === 0 || !isObject(value)) return value
    return [...partsOf(value)].map(([key, part]) => {
      const [child] = this.under(key)
      return [key, child ? child.mask(part) : part]
    })
  }

  private under(key: unknown): PathSet[] {
    return [this.children.get(keyOf(key)), this.children.get('*')].filter((it) => it !== undefined)
  }
}

/** An index in `ignore` is text. */
function keyOf(key: unknown): unknown {
  return typeof key === 'number' ? String(key) : key
}
