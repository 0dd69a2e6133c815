import { isAction } from '../compat/isAction.ts'

/** One `name/event` action creator for each event. `Actions` gives their payloads' types. */
export function createActions<Actions>(name: string, events: (keyof Actions & string)[]): Actions {
  const creators = events.map((event) => [event, creatorOf(`${name}/${event}`)])
  return Object.fromEntries(creators) as Actions
}

function creatorOf(type: string): unknown {
  return Object.assign((payload: unknown) => ({ type, payload }), {
    type,
    toString: () => type,
    match: (action: unknown) => isAction(action) && action.type === type,
  })
}
