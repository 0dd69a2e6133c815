import { isDate, isError, isMap, isSet } from '../compat/kinds.ts'

const LINE_WIDTH = 90

/** Prints a value as JavaScript that evaluates to an equal value. */
export function toSource(value: unknown, indent = ''): string {
  return print(value, indent, [])
}

/** Prints a value on one line, cut short for a message. */
export function preview(value: unknown, maxLength = 100): string {
  const line = toSource(value)
    .replace(/,?\n\s*(?=[\]}])/g, ' ')
    .replace(/\n\s*/g, ' ')
  return line.length > maxLength ? `${line.slice(0, maxLength - 1)}…` : line
}

function print(value: unknown, indent: string, parents: unknown[]): string {
  if (typeof value === 'string') return quote(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function' || typeof value === 'symbol') return quote(`[${typeof value}]`)
  if (typeof value !== 'object' || value === null)
    return Object.is(value, -0) ? '-0' : String(value)
  if (isMatcher(value)) return value.toAsymmetricMatcher()
  if (parents.includes(value)) return quote('[circular]')

  const inner = (child: unknown): string => print(child, `${indent}  `, [...parents, value])
  const list = (items: Iterable<unknown>): string =>
    wrap('[', Array.from(items, inner), ']', indent)

  if (Array.isArray(value)) return list(value)
  if (isDate(value)) return `new Date(${value.getTime()})`
  if (isMap(value)) return `new Map(${list(value)})`
  if (isSet(value)) return `new Set(${list(value)})`

  const fields = Object.entries(value).map(([key, child]) => `${printKey(key)}: ${inner(child)}`)
  if (isError(value)) {
    const error = `new Error(${quote(value.message)})`
    return fields.length > 0 ? `Object.assign(${error}, ${wrap('{', fields, '}', indent)})` : error
  }
  return wrap('{', fields, '}', indent)
}

/** `expect.any(Number)` and its kin have a way to print themselves. */
function isMatcher(value: object): value is { toAsymmetricMatcher: () => string } {
  return typeof Reflect.get(value, 'toAsymmetricMatcher') === 'function'
}

function wrap(open: string, items: string[], close: string, indent: string): string {
  const padding = open === '{' && items.length > 0 ? ' ' : ''
  const line = open + padding + items.join(', ') + padding + close
  if (indent.length + line.length <= LINE_WIDTH && !line.includes('\n')) return line
  return `${open}\n${items.map((item) => `${indent}  ${item},\n`).join('')}${indent}${close}`
}

function printKey(key: string): string {
  // Unless it is computed, this key would set the prototype.
  if (key === '__proto__') return `[${quote(key)}]`
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : quote(key)
}

// Test runners search a file's whole text for their pragmas, its strings included.
const UNSAFE = /[\u2028\u2029]|@(?=vitest|jest|module-tag)|s(?=ourceMappingURL=)/g

function quote(text: string): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  return JSON.stringify(text).replace(UNSAFE, escape)
}
