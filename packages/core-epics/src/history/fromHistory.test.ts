import { expect, test } from 'vitest'
import { fromHistory } from '../index.ts'

test.each([
  ['/50%', '/50%25'],
  ['/50%a', '/50%25a'],
  ['/50%zz', '/50%25zz'],
  ['/a%2Fb%20c', '/a%2Fb%20c'],
])("version 4's decoded path %s is read as %s", (pathname, url) => {
  const history: any = { location: { pathname, search: '', hash: '' }, goBack() {} }

  expect(fromHistory(history).current().url).toBe(url)
})
