import { raceOn } from '../bugs.ts'
import { chooseRead } from '../chooseEndpoint.ts'
import { isLatestRequest } from '../chooseStatus.ts'
import type { Action, Bug, Cases, Flow, Operator, Slice, State } from '../types.ts'

interface Design {
  /** For a category's first page. */
  operator: Operator
  cancelsMore?: boolean
  isCurrent?: (slice: Slice, action: Action) => boolean
  bug?: Bug
}

const LAST_PAGE = 3

/** Choosing a category loads its first page. A button, disabled while loading, appends the next. */
export const pagedList: Flow = (tools) => {
  const { choices, names, status } = tools
  const bug = raceOn(tools)
  const design = tools.chooseDesign<Design>({
    'a category cancels every request': { operator: 'switchMap', cancelsMore: true },
    'mergeMap, guarded by request id': { operator: 'mergeMap', isCurrent: isLatestRequest },
    'a category leaves the next page running': { operator: 'switchMap', bug },
    'mergeMap for first pages': { operator: 'mergeMap', cancelsMore: true, bug },
  })
  const { operator, cancelsMore, isCurrent } = design
  const [first, more] = [names.typesOf('browse'), names.typesOf('more')]
  const endpoint = chooseRead(choices, '', ({ category, page }) => ({
    page: Number(page),
    rows: ['a', 'b'].map((row) => ({ id: `${category}-${page}${row}` })),
  }))

  const paramsOf = (_payload: unknown, state: State) => {
    const { category, page } = state[names.slice]!
    return { category, page: String(page + 1) }
  }
  const append: Cases[string] = (slice, { payload }) => ({
    page: payload.page,
    [names.data]: [...(payload.page === 1 ? [] : slice[names.data]), ...payload.rows],
  })
  const askForMore = (state: State) => {
    const slice = state[names.slice]!
    const isEnabled = !status.isBusy(slice) && slice.page < LAST_PAGE
    return isEnabled ? { type: more.requested } : undefined
  }

  return {
    key: names.slice,
    initial: { ...status.idle, category: 'all', page: 1, [names.data]: [{ id: 'all-1a' }] },
    cases: {
      ...status.casesOf(first, {
        isCurrent,
        requested: (_slice, { payload }) => ({ ...payload, page: 0, [names.data]: [] }),
        succeeded: append,
      }),
      ...status.casesOf(more, { isCurrent, succeeded: append }),
    },
    effects: [
      { types: first, endpoint, paramsOf, operator },
      {
        types: more,
        endpoint,
        paramsOf,
        ...(cancelsMore
          ? { operator: 'exhaustMap', cancelledBy: first.requested }
          : { operator: 'mergeMap' }),
      },
    ],
    inputs: [
      ...['books', 'games'].map((category) => ({ type: first.requested, payload: { category } })),
      askForMore,
    ],
    needsIds: isCurrent === isLatestRequest,
    bug: design.bug,
  }
}
