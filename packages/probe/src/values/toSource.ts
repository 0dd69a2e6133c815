import { contentsOf } from './contentsOf.ts'
import { bytesOf, isBlob } from './bytesOf.ts'
import { fieldsOfRecord, isImmutable, isRecord } from './immutable.ts'
import { isDate, isError, isMap, isObject, isSet, tagOf } from './kinds.ts'

const LINE_WIDTH = 90

/** Code that `toSource` writes out as it is. */
export class Source {
  /** With `args`, the code is a function, which is called with those. */
  constructor(
    readonly code: string,
    readonly args?: unknown[],
  ) {}
}

/** The name by which the code knows an instance's class, if it does. */
type ClassNameOf = (instance: object) => string | undefined

/** What may still be printed. Code has no limits, and a message has. */
interface Budget {
  values: number
  maxDepth: number
  /** Of one list or object. */
  maxItems: number
  maxTextLength: number
  classNameOf?: ClassNameOf
  /** If given, it gathers the objects from the first cycle on, so that a dense graph prints each only once. */
  sinceCycle?: Set<unknown>
}

/** Printing recurses and indents, so a value that is thousands deep would take seconds. */
const DEEPEST = 100
const NO_LIMITS = { maxDepth: Infinity, maxItems: Infinity, maxTextLength: Infinity }

/** Prints a value as JavaScript that evaluates to an equal value. */
export function toSource(value: unknown, indent = '', classNameOf?: ClassNameOf): string {
  return print(value, indent, [], { ...NO_LIMITS, values: Infinity, classNameOf })
}

/** Prints enough of a value to tell it from another, and never throws. */
export function toText(value: unknown): string {
  return print(value, '', [], {
    ...NO_LIMITS,
    values: 100_000,
    maxDepth: DEEPEST,
    sinceCycle: new Set(),
  })
}

/** Whether its code would be of a size that someone could paste. That of a dense graph has no end. */
export function isPrintable(value: unknown): boolean {
  const budget = { ...NO_LIMITS, values: 1000 }
  print(value, '', [], budget)
  return budget.values > 0
}

/** Prints the beginning of a value, for a person to read. A large value takes no longer than a small. */
export function excerpt(value: unknown, maxLength = 10_000): string {
  const budget = { values: maxLength, maxDepth: 8, maxItems: 100, maxTextLength: 1000 }
  return shorten(print(value, '', [], budget), maxLength)
}

/** An excerpt on one line. */
export function preview(value: unknown, maxLength = 100): string {
  const budget = { ...NO_LIMITS, values: maxLength, maxDepth: DEEPEST, maxTextLength: maxLength }
  const line = print(value, '', [], budget)
    .replace(/,?\n\s*(?=[\]}])/g, ' ')
    .replace(/\n\s*/g, ' ')
  return shorten(line, maxLength)
}

export function shorten(text: string, maxLength: number): string {
  return text.length > maxLength ? `${text.slice(0, maxLength - 1)}…` : text
}

function print(value: unknown, indent: string, parents: unknown[], budget: Budget): string {
  if (budget.values-- <= 0) return '…'
  if (typeof value === 'string') return quote(shorten(value, budget.maxTextLength))
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function' || typeof value === 'symbol') return quote(`[${typeof value}]`)
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : String(value)
  const { sinceCycle } = budget
  const isRepeat = parents.includes(value) || !!sinceCycle?.has(value)
  if (isRepeat || sinceCycle?.size) sinceCycle?.add(value)
  if (isRepeat) return quote('[circular]')
  if (parents.length >= budget.maxDepth) return '…'
  try {
    return printObject(value, indent, [...parents, value], budget)
  } catch (error) {
    if (budget.values === Infinity) throw error
    return quote('[unreadable]') // A getter that throws, or a revoked proxy.
  }
}

function printObject(value: object, indent: string, parents: unknown[], budget: Budget): string {
  if (value instanceof Source) {
    const args = value.args?.map((arg) => print(arg, indent, parents, budget))
    return args ? `${value.code}(${args.join(', ')})` : value.code
  }
  if (isMatcher(value)) return value.toAsymmetricMatcher()
  if (isDate(value)) return `new Date(${value.getTime()})`

  function each<Item>(items: Iterable<Item>, printItem: (item: Item) => string): string[] {
    const printed: string[] = []
    for (const item of items) {
      if (budget.values <= 0 || printed.length === budget.maxItems) return [...printed, '…']
      printed.push(printItem(item))
    }
    return printed
  }
  const inner = (child: unknown): string => print(child, `${indent}  `, parents, budget)
  const list = (items: Iterable<unknown>): string => wrap('[', each(items, inner), ']', indent)

  if (isImmutable(value) && isRecord(value))
    return `Immutable.Record(${print(fieldsOfRecord(value), indent, parents, budget)})()`
  const built = Array.isArray(value) ? list(value) : printBuiltIn(value, list)
  if (built) return built

  const fields = each(Object.entries(value), ([key, child]) => `${printKey(key)}: ${inner(child)}`)
  let object = wrap('{', fields, '}', indent)
  if (isError(value)) {
    const error = `new Error(${inner(value.message)})`
    object = fields.length > 0 ? `Object.assign(${error}, ${object})` : error
  }
  const className = budget.classNameOf?.(value)
  return className ? `Object.setPrototypeOf(${object}, ${className}.prototype)` : object
}

/** The objects that keep their contents out of their properties. */
function printBuiltIn(
  value: object,
  list: (items: Iterable<unknown>) => string,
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

  if ('nodeType' in value && tag !== 'Object') return quote(`[${tag}]`) // A part of the page.

  const contents = Symbol.iterator in value ? contentsOf(value) : undefined
  if (!contents?.kind.startsWith('Immutable.')) return undefined
  return `${contents.kind}(${list('fields' in contents ? contents.fields : 'items' in contents ? Array.from(contents.items) : contents.members)})`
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
