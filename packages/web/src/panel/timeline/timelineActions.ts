import { createAction } from '@reduxjs/toolkit'
import type { ShopEvent } from './types.ts'

export const timelineActions = {
  eventSeen: createAction<{ event: ShopEvent; clockMs: number }>('timeline/eventSeen'),
  ticked: createAction<{ clockMs: number }>('timeline/ticked'),
  paused: createAction('timeline/paused'),
  resumed: createAction('timeline/resumed'),
  cleared: createAction('timeline/cleared'),
  /** The payload is the mark's id. */
  selected: createAction<number>('timeline/selected'),
}
