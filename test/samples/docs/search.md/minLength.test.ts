import { createSearch } from '@epickit/core-epics'
import { NEVER } from 'rxjs'
import { expect, test } from 'vitest'
import { minLength } from './minLength'

test.each([
  ['東京', 'loading'],
  ['津', 'loading'],
  ['서울', 'loading'],
  ['ab', 'tooShort'],
])('%s is %s', (text, status) => {
  const { reducer, actions } = createSearch({ name: 'search', minLength, fetchPage: () => NEVER })

  expect(reducer(undefined, actions.queryChanged(text)).status).toBe(status)
})
