import type { DevtoolsOptions } from './types.ts'

export function refuseOption(name: string, wanted: string): never {
  throw new TypeError(`Epickit devtools: ${name} must be ${wanted}.`)
}

export function checkOptions({
  secrets,
  ignore,
  maxEvents = 1,
  extras = {},
}: DevtoolsOptions): void {
  for (const [name, pattern] of Object.entries({ secrets, ignore })) {
    if (pattern !== undefined && typeof pattern?.test !== 'function') refuseOption(name, 'a RegExp')
  }
  if (!Number.isInteger(maxEvents) || maxEvents < 1)
    refuseOption('maxEvents', 'a whole number above 0')
  if (Object(extras) !== extras) refuseOption('extras', 'an object, or a function that gives one')
}
