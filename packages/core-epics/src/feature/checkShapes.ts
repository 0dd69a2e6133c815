import { checkFunction, checkPolicy, refuse } from './checkOption.ts'

interface Functions {
  required: string[]
  optional: string[]
}

/**
 * Names an option that is of the wrong kind. Such a mistake shows on the first run, so production
 * builds leave this out. Numbers can come from configuration, and are checked where they are read.
 */
export function checkShapes(given: object, { required, optional }: Functions): void {
  const options = given as Record<string, unknown>
  const { name, retry = {}, cache = {}, whileBusy = 'replace' } = options

  if (typeof name !== 'string' || name === '') refuse('name', 'a non-empty string', name)
  for (const option of required) checkFunction(option, options[option])
  for (const option of ['selectState', 'toFailure', ...optional]) {
    if (options[option] != null) checkFunction(option, options[option])
  }
  checkPolicy('cache', cache)
  const { when } = (checkPolicy('retry', retry) ?? {}) as { when?: unknown }
  if (when != null) checkFunction('retry.when', when)
  if (whileBusy !== 'replace' && whileBusy !== 'ignore') {
    refuse('whileBusy', '"replace" or "ignore"', whileBusy)
  }
}
