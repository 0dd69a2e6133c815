import { expectState, simulate } from '@epickit/testing'
import { test } from 'vitest'
import { deepLinkEpic } from './deepLinkEpic'
import { closed, deepLinkSlice, linkFollowed, loaded, signedIn } from './deepLinkSlice'

const app = { epic: deepLinkEpic, reducer: { deepLink: deepLinkSlice.reducer } }
const products = () => loaded([{ id: 'apples', name: 'Apples' }])
const statusOf = (state) => state.deepLink.modal.status

test('the modal waits for both, opens once, and stays closed when the products load again', () => {
  const run = simulate({
    ...app,
    input: [
      [10, linkFollowed('apples')],
      [100, products()],
      [200, signedIn()],
      [300, closed()],
      [400, products()],
    ],
  })

  expectState(run, statusOf, [
    [0, 'closed'],
    [10, 'waiting'],
    [200, 'open'],
    [300, 'closed'],
  ])
})

test('it opens at once if the link comes last', () => {
  const run = simulate({
    ...app,
    input: [
      [0, signedIn()],
      [0, products()],
      [100, linkFollowed('apples')],
    ],
  })

  expectState(run, statusOf, [
    [0, 'closed'],
    [100, 'waiting'],
    [100, 'open'],
  ])
})
