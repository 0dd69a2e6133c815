import { checkFunction, refuse } from '../feature/checkOption.ts'
import { tagOf } from '@epickit/probe/values/kinds.ts'

/** Names the mistake in a call of `createRootEpic` that would leave an epic unrun. */
export function checkArguments(epics: unknown, options: unknown, extra: unknown[]): void {
  if (extra.length > 0) refuse("What follows createRootEpic's options", 'nothing', extra[0])
  if (Array.isArray(epics)) {
    for (const [index, epic] of epics.entries()) checkFunction(`Epic ${index + 1}`, epic)
  } else if (!isRecord(epics)) {
    refuse("createRootEpic's epics", 'functions, or an array or object of them', epics)
  }

  if (!isRecord(options)) refuse("createRootEpic's options", 'an object', options)
  const { onError, onGiveUp } = options
  if (onError !== undefined) checkFunction('onError', onError)
  if (onGiveUp !== undefined) checkFunction('onGiveUp', onGiveUp)
  // More epics, where the options belong.
  const stray = Object.keys(options).find((key) => typeof options[key] === 'function')
  if (stray && !onError && !onGiveUp) refuse('An option', '"onError" or "onGiveUp"', stray)
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return ['Object', 'Module'].includes(tagOf(value))
}
