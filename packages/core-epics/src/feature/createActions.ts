import { createAction } from '@reduxjs/toolkit'

/** One `name/event` action creator for each event. `Actions` gives their payloads' types. */
export function createActions<Actions>(name: string, events: (keyof Actions & string)[]): Actions {
  const creators = events.map((event) => [event, createAction(`${name}/${event}`)])
  return Object.fromEntries(creators) as Actions
}
