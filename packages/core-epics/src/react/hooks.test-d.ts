import { of } from 'rxjs'
import { expectTypeOf, test } from 'vitest'
import { createDeepLink, createPoller, createSearch, type Poll } from '../index.ts'
import { useDeepLink, usePoll, useSearch } from '../react.ts'

test('useSearch and useDeepLink follow their feature', () => {
  const search = useSearch(
    createSearch({ name: 's', initialFilters: { aisle: 0 }, fetchPage: () => of({ items: [1] }) }),
  )
  const link = useDeepLink(
    createDeepLink({
      name: 'l',
      selectData: (state: { ids?: string[] }) => state.ids,
      resolve: (id: string, ids) => ids.indexOf(id),
    }),
  )

  expectTypeOf(search.items).toEqualTypeOf<readonly number[]>()
  expectTypeOf(search.hasMore).toBeBoolean()
  expectTypeOf(search.filtersChanged).parameter(0).toEqualTypeOf<{ aisle: number }>()
  expectTypeOf(link.item).toEqualTypeOf<number | undefined>()
  expectTypeOf(link.linkOpened).parameter(0).toBeString()
})

test("usePoll takes the poller's arg, which may be absent only with skip", () => {
  const stock = createPoller({ name: 'p', fetch: (id: string) => of(id.length), intervalMs: 1 })
  const clock = createPoller({ name: 'c', fetch: () => of('noon'), intervalMs: 1 })

  expectTypeOf(usePoll(stock, 'pear')).toEqualTypeOf<Poll<number>>()
  expectTypeOf(usePoll(clock)).toEqualTypeOf<Poll<string>>()
  usePoll(stock, undefined, { skip: true })
  // @ts-expect-error It needs an id.
  usePoll(stock)
  // @ts-expect-error It needs an id, or a skip.
  usePoll(stock, undefined)
  // @ts-expect-error The id is a string.
  usePoll(stock, 7)
})
