import { simulate, type Scenario } from '@epickit/testing'
import { createSearch, type PageRequest } from '../src/index.ts'
import { noJitter } from './fixtures.ts'

export const makeSearch = (options = {}) =>
  createSearch({
    name: 'search',
    fetchPage: (request, { dependencies }: any) => dependencies.api(request),
    ...options,
  })

export const { actions, selectors } = makeSearch()

/** A page with one item, named after the query. */
export const pageFor = ({ query }: Pick<PageRequest, 'query'>) => ({ items: [{ id: query }] })

/** Unless `api` says otherwise, the server answers `pageFor` the request in 200 ms. */
export function runSearch(input: Scenario['input'], { api, options, ...scenario }: any = {}) {
  const search = makeSearch(options)
  return simulate<any>({
    epic: search.epic,
    reducer: { search: search.reducer },
    dependencies: ({ cold }) => ({
      api: (request) => (api ? api(cold, request) : cold('200ms (r|)', { r: pageFor(request) })),
      environment: noJitter,
    }),
    input,
    ...scenario,
  })
}
