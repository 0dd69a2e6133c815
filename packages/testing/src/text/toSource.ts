import { contentsOf } from '../compare/contentsOf.ts'
import { bytesOf, isBlob } from '../compat/bytesOf.ts'
import { isDate, isError, isMap, isSet, tagOf } from '../compat/kinds.ts'

const LINE_WIDTH = 90

/** Code that `toSource` writes out as it is. */
export class Source {
  constructor(readonly code: string) {}
}

/** How many more values to print. */
interface Budget {
  left: number
}

/** Prints a value as JavaScript that evaluates to an equal value. */
export function toSource(value: unknown, indent = ''): string {
  return print(value, indent, [], { left: Infinity })
}

/** Prints a value on one line, cut short for a message. A large value takes no longer than a small. */
export function preview(value: unknown, maxLength = 100): string {
  const line = print(value, '', [], { left: maxLength })
    .replace(/,?\n\s*(?=[\]}])/g, ' ')
    .replace(/\n\s*/g, ' ')
  return line.length > maxLength ? `${line.slice(0, maxLength - 1)}…` : line
}

function print(value: unknown, indent: string, parents: unknown[], budget: Budget): string {
  if (budget.left-- <= 0) return '…'
  if (typeof value === 'string') return quote(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function' || typeof value === 'symbol') return quote(`[${typeof value}]`)
  if (typeof value !== 'object' || value === null)
    return Object.is(value, -0) ? '-0' : String(value)
  if (value instanceof Source) return value.code
  if (isMatcher(value)) return value.toAsymmetricMatcher()
  if (parents.includes(value)) return quote('[circular]')

  const inner = (child: unknown): string => print(child, `${indent}  `, [...parents, value], budget)
  const first = <Item>(items: Iterable<Item> | ArrayLike<Item>): Item[] =>
    Array.from(items).slice(0, budget.left + 1)
  const list = (items: Iterable<unknown> | ArrayLike<unknown>): string =>
    wrap('[', first(items).map(inner), ']', indent)

  if (Array.isArray(value)) return list(value)
  if (isDate(value)) return `new Date(${value.getTime()})`
  const built = printBuiltIn(value, list)
  if (built) return built

  const fields = first(Object.entries(value)).map(
    ([key, child]) => `${printKey(key)}: ${inner(child)}`,
  )
  if (isError(value)) {
    const error = `new Error(${quote(value.message)})`
    return fields.length > 0 ? `Object.assign(${error}, ${wrap('{', fields, '}', indent)})` : error
  }
  return wrap('{', fields, '}', indent)
}

/** The objects that keep their contents out of their properties. */
function printBuiltIn(
  value: object,
  list: (items: Iterable<unknown> | ArrayLike<unknown>) => string,
): string | undefined {
  const tag = tagOf(value)
  if (isMap(value) || isSet(value) || tag === 'Headers')
    return `new ${tag}(${list(value as Iterable<unknown>)})`
  if (tag === 'URL' || tag === 'URLSearchParams')
    return `new ${tag}(${quote((value as URL).toString())})`
  if (tag === 'RegExp')
    return `new RegExp(...${list([(value as RegExp).source, (value as RegExp).flags])})`
  if (tag === 'FormData')
    return `${list(value as Iterable<unknown>)}.reduce((form, field) => (form.append(...field), form), new FormData())`
  if (isBlob(value)) {
    const name = tag === 'File' ? `${quote((value as File).name)}, ` : ''
    return `new ${tag}([new Uint8Array(${list(bytesOf(value) ?? [])})], ${name}{ type: ${quote(value.type)} })`
  }
  if (tag === 'ArrayBuffer') return `new Uint8Array(${list(bytesOf(value)!)}).buffer`
  if (tag === 'DataView') return `new DataView(new Uint8Array(${list(bytesOf(value)!)}).buffer)`
  if (ArrayBuffer.isView(value)) return `new ${tag}(${list(value as Uint8Array)})`

  const contents = Symbol.iterator in value ? contentsOf(value) : undefined
  if (!contents?.kind.startsWith('Immutable.')) return undefined
  return `${contents.kind}(${list('fields' in contents ? contents.fields : 'items' in contents ? contents.items : contents.members)})`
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
