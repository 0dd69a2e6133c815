import { defer, Observable, of } from 'rxjs'
import { randomOf } from './randomOf.ts'

/** What the epics know of the world. Replace any part at `dependencies.environment`. */
export interface Environment {
  /** Whether the page can be seen. Default: the document's visibility. */
  visible$: Observable<boolean>
  /** Whether there is a network. Default: true, until the window's `offline` event. */
  online$: Observable<boolean>
  /** A number from 0 up to 1, to spread retries. Default: `Math.random`. */
  random: () => number
}

/**
 * The browser's own signals, attached on subscription. In Node: always visible and online.
 *
 * @example
 * createEpicMiddleware({ dependencies: { environment: { ...browserEnvironment(), online$ } } })
 */
export function browserEnvironment(): Environment {
  return environmentOf(undefined)
}

export function environmentOf(dependencies: unknown): Environment {
  const given = (dependencies as { environment?: Partial<Environment> } | undefined)?.environment
  return {
    visible$: given?.visible$ ?? defer(pageVisibility),
    online$: given?.online$ ?? defer(connectivity),
    random: randomOf(dependencies),
  }
}

function pageVisibility(): Observable<boolean> {
  if (typeof document === 'undefined') return of(true)
  return watch(document, ['visibilitychange'], () => document.visibilityState !== 'hidden')
}

function connectivity(): Observable<boolean> {
  // React Native has a `window`, but not its events.
  if (typeof window === 'undefined' || !('addEventListener' in window)) return of(true)
  // Not `navigator.onLine`, which some browsers start with false on a good network.
  return watch(window, ['online', 'offline'], (event) => event?.type !== 'offline')
}

function watch(
  target: EventTarget,
  events: string[],
  read: (event?: Event) => boolean,
): Observable<boolean> {
  return new Observable((subscriber) => {
    const emit = (event?: Event): void => subscriber.next(read(event))
    for (const event of events) {
      target.addEventListener(event, emit)
      subscriber.add(() => target.removeEventListener(event, emit))
    }
    emit()
  })
}
