import { isImmutable } from '../values/immutable.ts'
import { hasMethods, isOwnError } from '../values/toData.ts'
import { tagOf } from '../values/kinds.ts'

/** What a file has to import to make this object again, if anything. */
export function classNameOf(value: object): string | undefined {
  if (isImmutable(value)) return 'Immutable'
  if (!isOwnError(value) && (tagOf(value) !== 'Object' || !hasMethods(value))) return undefined
  // A bundler keeps names apart as `_Note` and `Note2`.
  return /^_?([\w$]*?)\d?$/.exec(value.constructor.name)?.[1] || 'a class with no name'
}

/** The same, if `imports` has that name. */
export function classNameIn(imports: string, value: object): string | undefined {
  const name = classNameOf(value)
  const names: string[] = imports.replace(/(["']).*?\1/g, '').match(/[\w$]+/g) ?? []
  return name && names.includes(name) ? name : undefined
}
