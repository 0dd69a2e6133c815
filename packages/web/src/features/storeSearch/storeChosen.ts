import { createAction } from '@reduxjs/toolkit'

/** The payload is the store's id. */
export const storeChosen = createAction<string>('storeSearch/storeChosen')
