import type { CapturedEvent, Origin, RequestEvent } from '@epickit/probe/epics/events.ts'
import type { Reading } from '../lab/createLab.ts'
import { namesFeature, prefixOf } from './prefixOf.ts'

const OTHER_ACTIONS = 'other actions'
const OTHER_REQUESTS = 'other requests'
const ALL_EPICS = 'root epic'

/** Gives a function that tells whose each event is: a named epic's, or else its action's prefix's. */
export function findLanes({
  events,
  epics,
  areAllNamed,
}: Reading): (event: CapturedEvent) => string {
  const names = new Set(epics)
  const ownerOf = ({ epic, heard }: Origin): string | undefined =>
    epic ?? (heard && prefixOf(heard))

  // A request of unknown origin goes where a reply from the same address has gone.
  const laneByRoute = new Map<string, string>()
  for (const event of events) {
    if (event.kind !== 'action' || !event.request) continue
    laneByRoute.set(routeOf(event.request), ownerOf(event.request) ?? laneOf(event))
  }

  function laneOf(event: CapturedEvent): string {
    if (event.kind === 'request') {
      return ownerOf(event) ?? laneByRoute.get(routeOf(event)) ?? OTHER_REQUESTS
    }
    if (event.kind !== 'action') return ownerOf(event) ?? ALL_EPICS

    const prefix = prefixOf(event.action)
    if (event.from === 'epic') {
      // `UPDATE_USER` is read beside the `FETCH_USER` that it answers.
      return event.epic ?? (namesFeature(event.action) ? prefix : (ownerOf(event) ?? prefix))
    }
    if (!areAllNamed) return event.heardBy ?? prefix
    return names.has(prefix) ? prefix : (event.heardBy ?? OTHER_ACTIONS)
  }

  return laneOf
}

function routeOf({ call, http }: RequestEvent): string {
  return http ? `${http.method} ${http.url.replace(/[?#].*/, '')}` : (call?.name ?? '')
}
