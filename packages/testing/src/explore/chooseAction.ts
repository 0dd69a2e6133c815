import { noop } from 'rxjs'
import { isPromise } from '@epickit/probe/values/kinds.ts'
import { checkDispatchable, isCreator, type Plan } from '../run/checkScenario.ts'
import type { Dispatchable } from '../run/types.ts'
import type { Exploration, GuardedAction } from './types.ts'

const ADVICE =
  'must be an action, or a function of the state that gives one. For a thunk, write `() => thunk`.'

/** The functions that have been found not to be hand-written action creators. */
const vetted = new WeakSet<object>()

/** A function that takes more than the state is a thunk. */
export function isGuarded(entry: unknown): entry is GuardedAction<unknown> {
  return typeof entry === 'function' && entry.length < 2 && !isCreator(entry)
}

/** What an entry of `actions` gives in this state. Call it during a run: it may be a thunk by mistake. */
export function chooseAction(
  { actions, plan }: { actions: Exploration['actions']; plan: Plan<unknown> },
  choice: number,
  state: unknown,
): Dispatchable | undefined {
  const [entry, name] = [actions[choice]!, `actions[${choice}]`]
  if (!isGuarded(entry)) return entry

  let action: unknown
  try {
    action = entry(state)
  } catch (cause) {
    throw new TypeError(`${name} threw ${String(cause)}. It ${ADVICE}`, { cause })
  }
  if (isPromise(action)) action.then(noop, noop)
  if (isPromise(action) || wrapsItsArgument(entry)) throw new TypeError(`${name} ${ADVICE}`)
  return action ? checkDispatchable(`What ${name} gives`, action, plan) : undefined
}

/** A creator that was not called would put the whole state in its action. */
function wrapsItsArgument(entry: GuardedAction<unknown>): boolean {
  if (vetted.has(entry)) return false
  const argument = {}
  const partsOf = (value: unknown): unknown[] => Object.values(Object(value) as object)
  try {
    const parts = partsOf(entry(argument))
    if ([...parts, ...parts.flatMap(partsOf)].includes(argument)) return true
  } catch {
    // It looked into the state, as it should.
  }
  vetted.add(entry)
  return false
}
