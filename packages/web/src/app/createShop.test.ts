import { ofAction } from '@epickit/core-epics'
import { createAction } from '@reduxjs/toolkit'
import { finalize, ignoreElements, tap } from 'rxjs'
import { expect, test } from 'vitest'
import { adSlice } from '../features/ad/adSlice.ts'
import { sessionSlice } from '../features/session/sessionSlice.ts'
import { createShop } from './createShop.ts'

const pinged = createAction('pinged')

function setUp() {
  const log: string[] = []
  const epicThatLogs = (name) => (action$) =>
    action$.pipe(
      ofAction(pinged),
      tap(() => log.push(name)),
      ignoreElements(),
      finalize(() => log.push(`${name} stopped`)),
    )
  const features = { slices: [sessionSlice], epics: { ping: epicThatLogs('first') } }
  return { log, epicThatLogs, features, shop: createShop(features, {} as any) }
}

test('a lazy slice joins the running store', () => {
  const { shop } = setUp()
  expect(Object.keys(shop.store.getState())).toEqual(['session'])
  shop.add({ slices: [adSlice], epics: {} })
  shop.store.dispatch(adSlice.actions.opened('lodz'))
  expect(shop.store.getState().ad?.storeId).toBe('lodz')
})

test('a new version of an epic replaces the old, and the same version is left running', () => {
  const { shop, log, features, epicThatLogs } = setUp()
  shop.add(features)
  shop.store.dispatch(pinged())
  shop.add({ slices: [], epics: { ping: epicThatLogs('second') } })
  shop.store.dispatch(pinged())
  expect(log).toEqual(['first', 'first stopped', 'second'])
})
