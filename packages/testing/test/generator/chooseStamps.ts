import type { Choices } from './createChoices.ts'
import type { Action, Input } from './types.ts'

/** The ids and times that a program puts in its actions. They differ from one run to the next. */
export interface Stamps {
  /** Gives the input an id each time that it is dispatched, if inputs carry them. */
  stampInput: (input: Input) => Input
  /** Given if the effects make the ids. They announce each in a `started` action. */
  nextId?: () => string
  now?: () => number
}

export function chooseStamps(choices: Choices, needsIds: boolean): Stamps {
  const now = choices.has('timestamps', 3) ? () => Date.now() : undefined
  const unstamped = { now, stampInput: (input: Input) => input }
  if (!needsIds && !choices.has('request ids', 3)) return unstamped

  let count = 0
  const nextId = choices.from('ids from', {
    'a counter': () => `r${++count}`,
    'Math.random': () => Math.random().toString(36).slice(2),
  })
  if (choices.oneOf('ids made in', ['actions', 'effects']) === 'effects')
    return { ...unstamped, nextId }

  const stamp = (action?: Action) => action && { ...action, meta: { requestId: nextId() } }
  return {
    now,
    stampInput: (input) => (state) => stamp(typeof input === 'function' ? input(state) : input),
  }
}
