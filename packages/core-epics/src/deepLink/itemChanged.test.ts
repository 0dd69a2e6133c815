import { simulate } from '@epickit/testing'
import { expect, test } from 'vitest'
import { actions, makeLink, selectors } from '../../test/linkFixture.ts'

const { linkOpened, itemChanged, closed } = actions
const old = { id: 'a', title: 'Old' }
const saved = { id: 'a', title: 'New' }

/** The link to "a" is opened at once, and resolved in 200 ms. */
function itemAfter(input, { item = old, ...options }: any = {}) {
  const { link, reducer } = makeLink({
    resolve: (_id, _ids, { dependencies }) => dependencies.api(),
    ...options,
  })
  const run = simulate<any>({
    epic: link.epic,
    reducer,
    preloadedState: { ids: [] },
    dependencies: ({ cold }) => ({ api: () => cold('200ms (r|)', { r: item }) }),
    input: [[0, linkOpened('a')], ...input],
  })
  return selectors.selectItem(run.state)
}

test.each([
  ['is open', 1000],
  ['is on its way', 100],
])('an item that %s is replaced by its last write, and by no other item', (_how, at) => {
  const writes = [{ id: 'a', title: 'Draft' }, saved, { id: 'b' }]

  expect(itemAfter(writes.map((item) => [at, itemChanged(item)]))).toEqual(saved)
})

test('a write opens nothing, and yields to a link that is opened after it', () => {
  const input = [
    [100, closed()],
    [200, itemChanged(saved)],
  ]

  expect(itemAfter(input)).toBeUndefined()
  expect(itemAfter([...input, [300, linkOpened('a')]])).toEqual(old)
})

test('getId tells apart items that have no id', () => {
  const input = [[1000, itemChanged({ slug: 'b' })]]
  const item = { slug: 'a' }

  expect(itemAfter(input, { item })).toEqual({ slug: 'b' })
  expect(itemAfter(input, { item, getId: ({ slug }) => slug })).toEqual(item)
})

test('it names a missing item, and a getId that is no function', () => {
  expect(() => makeLink().link.reducer(undefined, itemChanged(null))).toThrow('must be the item')
  expect(() => makeLink({ getId: 'slug' })).toThrow('getId must be a function')
})
