import { expect, test } from 'vitest'
import { titleWidthOf } from './titleWidthOf.ts'

test.each([
  ['short names', ['cart'], false, 124],
  ['a long name', ['cart', 'FETCH_PAGINATED_RESULTS'], false, 225],
  ['an endless name', ['x'.repeat(500)], false, 230],
  ['a compact panel', ['FETCH_PAGINATED_RESULTS'], true, 96],
])("the lanes' titles get room for %s", (_case, names, isCompact, px) => {
  expect(titleWidthOf(names, { isCompact, width: 1280 })).toBe(px)
})
