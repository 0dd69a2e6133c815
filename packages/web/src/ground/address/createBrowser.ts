import { filter, fromEvent, map, type Observable } from 'rxjs'
import { announce, watchAnnounced, writeStored } from '../storage/stored.ts'

/** This page's dealings with other documents. A test that an older version saved has only `leaveFor`. */
export interface Browser {
  /** Loads another document in place of this history entry. */
  leaveFor: (url: string) => void
  /** Emits as the page goes into the back/forward cache. */
  cached$?: Observable<void>
  /** Emits as it comes out again. */
  restored$?: Observable<void>
  /** Makes `signOutElsewhere$` emit in every other tab. */
  announceSignOut?: () => void
  signOutElsewhere$?: Observable<void>
}

export function createBrowser(): Browser {
  return {
    leaveFor(url) {
      // For `prepareHistory`, should the other document hand the entry back.
      writeStored('sessionStorage', 'replacedEntry', {
        url: location.href,
        state: history.state as unknown,
      })
      location.replace(url)
    },
    cached$: persisted('pagehide'),
    restored$: persisted('pageshow'),
    announceSignOut: () => announce('signOut'),
    signOutElsewhere$: watchAnnounced('signOut').pipe(map(() => undefined)),
  }
}

function persisted(type: 'pagehide' | 'pageshow'): Observable<void> {
  return fromEvent<PageTransitionEvent>(window, type).pipe(
    filter((event) => event.persisted),
    map(() => undefined),
  )
}
