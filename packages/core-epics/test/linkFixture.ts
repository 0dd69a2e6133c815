import { createAction, createReducer } from '@reduxjs/toolkit'
import { createDeepLink } from '../src/index.ts'

export const loaded = createAction<string[]>('loaded')
export const loadFailed = createAction<unknown>('loadFailed')
export const authChanged = createAction<string>('authChanged')

/** A link to an id, which is found if the loaded list has it. */
export function makeLink(options = {}) {
  const link = createDeepLink({
    name: 'link',
    selectData: (state: any) => state.ids,
    resolve: (id, ids) => (ids.includes(id) ? { id } : undefined),
    ...options,
  })
  const reducer = {
    link: link.reducer,
    ids: createReducer(null, (builder) => builder.addCase(loaded, (_, { payload }) => payload)),
    auth: createReducer('unknown', (builder) =>
      builder.addCase(authChanged, (_, { payload }) => payload),
    ),
  }
  return { link, reducer }
}

export const { actions, selectors } = makeLink().link
