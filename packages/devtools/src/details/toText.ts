const MAX_LENGTH = 10_000
const MAX_STRING_LENGTH = 1000
const MAX_ITEMS = 100
const MAX_DEPTH = 8

export function shorten(text: string, maxLength: number): string {
  return text.length > maxLength ? `${text.slice(0, maxLength)}…` : text
}

/** Any value on one short line. */
export function toLine(value: unknown, maxLength = 80): string {
  if (Array.isArray(value) && value.length > 1) return `[${value.length} items]`
  return shorten(toText(value, maxLength).replace(/\n */g, ' '), maxLength)
}

/** Any value as text that looks like JSON. It stops early, however large or circular the value. */
export function toText(value: unknown, maxLength = MAX_LENGTH): string {
  let budget = maxLength

  function spend(text: string): string {
    budget -= text.length
    return text
  }

  function print(read: () => unknown, parents: object[]): string {
    try {
      const inner = read()
      if (typeof inner !== 'object' || inner === null) return spend(printPlain(inner))
      if (parents.includes(inner)) return spend('[circular]')
      return parents.length < MAX_DEPTH ? printObject(inner, [...parents, inner]) : spend('…')
    } catch {
      return spend('[unreadable]') // A getter that throws, or a revoked proxy.
    }
  }

  function printObject(object: object, parents: object[]): string {
    const { toJSON } = object as { toJSON?: () => unknown }
    if (typeof toJSON === 'function') return print(() => toJSON.call(object), parents)

    const tag = Object.prototype.toString.call(object).slice(8, -1)
    const entries = entriesOf(object, tag)
    if (!entries) return spend(`[${tag}]`)

    const indent = '  '.repeat(parents.length)
    const lines: string[] = []
    for (const [key, read] of entries) {
      const isCut = budget <= 0 || lines.length === MAX_ITEMS
      const label = key === undefined ? '' : `${printPlain(key)}: `
      lines.push(isCut ? `${indent}… cut short` : spend(indent + label) + print(read, parents))
      if (isCut) break
    }
    const name = tag === 'Object' || tag === 'Array' ? '' : `${tag} `
    const [open, close] = tag === 'Array' || tag === 'Set' ? '[]' : '{}'
    const body = lines.length > 0 ? `\n${lines.join(',\n')}\n${indent.slice(2)}` : ''
    return `${name}${open}${body}${close}`
  }

  return print(() => value, [])
}

function printPlain(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value, MAX_STRING_LENGTH))
  if (typeof value === 'function') return '[function]'
  if (typeof value === 'object' && value !== null) return '[object]' // A Map's key.
  return typeof value === 'bigint' ? `${value}n` : String(value)
}

type Entry = [key: unknown, read: () => unknown]

/** The first of an object's contents. Undefined for what is not data, such as an element. */
function entriesOf(object: object, tag: string): Entry[] | undefined {
  const fields = (keys: string[]): Entry[] =>
    first(keys).map((key) => [key, (): unknown => Reflect.get(object, key)])

  if (tag === 'Array' || tag === 'Set') {
    return first(object as unknown[]).map((item) => [undefined, () => item])
  }
  if (['Map', 'Headers', 'FormData', 'URLSearchParams'].includes(tag)) {
    return first(object as Map<unknown, unknown>).map(([key, item]) => [key, () => item])
  }
  if (object instanceof Error)
    return fields([...new Set(['name', 'message', ...Object.keys(object)])])
  return tag === 'Object' ? fields(Object.keys(object)) : undefined
}

/** One more than is shown, to tell whether there are more. */
function first<Item>(items: Iterable<Item>): Item[] {
  const taken: Item[] = []
  for (const item of items) if (taken.push(item) > MAX_ITEMS) break
  return taken
}
