import { checkFunction, refuse } from '../feature/checkOption.ts'
import type { RootEpicOptions } from './types.ts'

/** Sorts out `createRootEpic`'s forms: an object of epics, an array, or epics one by one. */
export function readArguments(args: unknown[]): {
  epics: Iterable<[name: string, epic: unknown]>
  options: RootEpicOptions
} {
  const [first = {}, ...rest] = args
  const epicsEnd = isRecord(args[args.length - 1]) ? args.length - 1 : args.length
  const [epics, [options = {}, ...extra]] =
    typeof first === 'function' || (args[0] === undefined && typeof rest[0] === 'function')
      ? [args.slice(0, epicsEnd), args.slice(epicsEnd)]
      : [first, rest]

  if (extra.length > 0) refuse("What follows createRootEpic's options", 'nothing', extra[0])
  if (Array.isArray(epics)) return { epics: byName(epics), options: checkOptions(options) }
  if (isRecord(epics)) return { epics: Object.entries(epics), options: checkOptions(options) }
  return refuse("createRootEpic's epics", 'functions, or an array or object of them', epics)
}

function byName(epics: unknown[]): Map<string, unknown> {
  const named = new Map<string, unknown>()
  for (const [index, epic] of epics.entries()) {
    const base = checkFunction(`Epic ${index + 1}`, epic as () => unknown).name || 'epic'
    let name = base
    for (let count = 2; named.has(name); count++) name = `${base}#${count}`
    named.set(name, epic)
  }
  return named
}

function checkOptions(options: unknown): RootEpicOptions {
  if (!isRecord(options)) refuse("createRootEpic's options", 'an object', options)
  const { onError, onGiveUp } = options as RootEpicOptions
  if (onError !== undefined) checkFunction('onError', onError)
  if (onGiveUp !== undefined) checkFunction('onGiveUp', onGiveUp)
  // More epics, where the options belong, would never run.
  const stray = Object.keys(options).find((key) => typeof options[key] === 'function')
  if (stray && !onError && !onGiveUp) refuse('An option', '"onError" or "onGiveUp"', stray)
  return { onError, onGiveUp }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return /^\[object (Object|Module)]$/.test(Object.prototype.toString.call(value))
}
