import { createAction } from '@reduxjs/toolkit'

export const refreshClicked = createAction('stock/refreshClicked')
