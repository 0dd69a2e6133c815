import { createAction } from '@reduxjs/toolkit'

export const pickupsOpened = createAction('orders/pickupsOpened')
