import type { Names } from './chooseNames.ts'
import type { Choices } from './createChoices.ts'
import type { Action, ActionTypes, Cases, Input, Slice } from './types.ts'

interface Flag {
  key: string
  on: unknown
  off: unknown
  /** Whether the name alone says that it is a flag. */
  isUsual: boolean
}

interface Handlers {
  requested?: Cases[string]
  succeeded?: Cases[string]
  /** An outcome that this refuses changes nothing. */
  isCurrent?: (slice: Slice, action: Action) => boolean
}

/** What a slice keeps about its requests, beside their data: a flag, an error, an id and a time. */
export interface Status {
  flag: Flag
  /** The values at the start, and after a reset. */
  idle: Slice
  isBusy: (slice: Slice) => boolean
  /** The reducer's cases for one effect: the status's changes, with the flow's own. */
  casesOf: (types: ActionTypes, handlers: Handlers) => Cases
  /** The user's way to dismiss an error, if there is one. */
  dismissal: { cases: Cases; inputs: Input[] }
}

const FLAGS: Record<string, Flag> = {
  isLoading: { key: 'isLoading', on: true, off: false, isUsual: true },
  'status "loading"': { key: 'status', on: 'loading', off: 'idle', isUsual: true },
  'status "pending"': { key: 'status', on: 'pending', off: 'idle', isUsual: true },
  wip: { key: 'wip', on: true, off: false, isUsual: false },
  'overlay "shown"': { key: 'overlay', on: 'shown', off: 'hidden', isUsual: false },
  'interactive false': { key: 'interactive', on: false, off: true, isUsual: false },
}

export const isLatestRequest = (slice: Slice, { meta }: Action): boolean =>
  meta?.requestId === slice.requestId

export function chooseStatus(choices: Choices, names: Names): Status {
  const flag = choices.from('flag', FLAGS)
  const error = chooseError(choices, names)
  const off = { [flag.key]: flag.off }
  const idOf = ({ meta }: Action) => (meta?.requestId ? { requestId: meta.requestId } : {})
  const timeOf = ({ meta }: Action) => (meta?.at === undefined ? {} : { updatedAt: meta.at })

  return {
    flag,
    idle: { ...off, ...error.none, requestId: null },
    isBusy: (slice) => slice[flag.key] === flag.on,
    dismissal: error.dismissal,
    casesOf: (types, { requested, succeeded, isCurrent = () => true }) => ({
      [types.requested]: (slice, action) => ({
        [flag.key]: flag.on,
        ...error.onRequest,
        ...idOf(action),
        ...requested?.(slice, action),
      }),
      [types.started]: (_slice, action) => idOf(action),
      [types.succeeded]: (slice, action) =>
        isCurrent(slice, action)
          ? { ...off, ...error.onSuccess, ...timeOf(action), ...succeeded?.(slice, action) }
          : {},
      [types.failed]: (slice, action) =>
        isCurrent(slice, action) ? { ...off, ...error.onFailure(action) } : {},
    }),
  }
}

function chooseError(choices: Choices, names: Names) {
  const noDismissal: Status['dismissal'] = { cases: {}, inputs: [] }
  if (choices.has('no error message', 4)) return { onFailure: () => ({}), dismissal: noDismissal }

  const key = choices.oneOf('error key', ['error', 'problem', 'banner'])
  const none = { [key]: null }
  const clearedBy = choices.oneOf('error cleared by', ['start', 'success', 'both', 'the user'])
  const shapeOf = choices.from<(text: string) => unknown>('error as', {
    text: (text) => text,
    object: (text) => ({ text, canRetry: true }),
  })
  const type = names.typesOf('dismiss').requested

  return {
    none,
    onRequest: ['start', 'both'].includes(clearedBy) ? none : {},
    onSuccess: ['success', 'both'].includes(clearedBy) ? none : {},
    onFailure: ({ payload }: Action) => ({ [key]: shapeOf(payload) }),
    dismissal:
      clearedBy === 'the user'
        ? { cases: { [type]: () => none }, inputs: [{ type }] }
        : noDismissal,
  }
}
