import { raceOn, stuckFlag } from '../bugs.ts'
import { chooseRead } from '../chooseEndpoint.ts'
import { isLatestRequest } from '../chooseStatus.ts'
import type { Action, Bug, Flow, Operator, Slice, State } from '../types.ts'

interface Design {
  operator: Operator
  cancels?: boolean
  isCurrent?: (slice: Slice, action: Action) => boolean
  keepsFlag?: boolean
  readsAccount?: boolean
  bug?: Bug
}

const isSignedIn = (slice: Slice) => slice.account !== null

/** A user loads private data, and signing out clears it. */
export const signOut: Flow = (tools) => {
  const { choices, names, status } = tools
  const design = tools.chooseDesign<Design>({
    'switchMap until sign-out': { operator: 'switchMap', cancels: true, readsAccount: true },
    'exhaustMap until sign-out': { operator: 'exhaustMap', cancels: true },
    'mergeMap, guarded by request id': { operator: 'mergeMap', isCurrent: isLatestRequest },
    'exhaustMap, guarded by the account': { operator: 'exhaustMap', isCurrent: isSignedIn },
    'switchMap, which sign-out leaves running': { operator: 'switchMap', bug: raceOn(tools) },
    'exhaustMap, which sign-out leaves running': { operator: 'exhaustMap', bug: raceOn(tools) },
    'sign-out cancels, but leaves the flag on': {
      operator: 'switchMap',
      cancels: true,
      keepsFlag: true,
      bug: stuckFlag(tools),
    },
    'a late reply reads the account that is gone': {
      operator: 'switchMap',
      readsAccount: true,
      bug: { kind: 'crash' },
    },
  })
  const { operator, cancels, isCurrent, keepsFlag, readsAccount, bug } = design
  const types = names.typesOf('open')
  const signedOut = names.typesOf('leave').requested
  const endpoint = chooseRead(choices, '', () => ({ balance: 120, currency: 'EUR' }))
  const empty = { account: null, owner: null, [names.data]: null }
  const whileSignedIn = (type: string) => (state: State) =>
    isSignedIn(state[names.slice]!) ? { type } : undefined

  return {
    key: names.slice,
    initial: { ...status.idle, ...empty, account: { name: 'Ada' } },
    cases: {
      ...status.casesOf(types, {
        isCurrent,
        succeeded: (slice, { payload }) => ({
          [names.data]: payload,
          ...(readsAccount && { owner: slice.account.name }),
        }),
      }),
      [signedOut]: () => ({ ...empty, ...(!keepsFlag && status.idle) }),
    },
    effects: [{ types, endpoint, operator, cancelledBy: cancels ? signedOut : undefined }],
    inputs: [types.requested, signedOut].map(whileSignedIn),
    needsIds: isCurrent === isLatestRequest,
    bug,
  }
}
