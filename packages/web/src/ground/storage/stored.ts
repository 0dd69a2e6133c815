import { defer, filter, fromEvent, map, type Observable } from 'rxjs'

type Area = 'localStorage' | 'sessionStorage'

/** A write to `localStorage` by another tab. */
export interface StoredChange {
  name: string
  before: unknown
  after: unknown
}

const PREFIX = 'epickit:'

/** Gives undefined if the value is missing or damaged, or if the browser forbids storage. */
export function readStored(area: Area, name: string): unknown {
  try {
    return parse(window[area].getItem(PREFIX + name))
  } catch {
    return undefined
  }
}

/** Undefined removes the value. */
export function writeStored(area: Area, name: string, value: unknown): void {
  try {
    if (value === undefined) window[area].removeItem(PREFIX + name)
    else window[area].setItem(PREFIX + name, JSON.stringify(value))
  } catch {
    // Storage is forbidden or full. The shop works on, and forgets at a reload.
  }
}

/** Reads a value that is meant for one use, and removes it. */
export function takeStored(area: Area, name: string): unknown {
  const value = readStored(area, name)
  writeStored(area, name, undefined)
  return value
}

export function watchStored(): Observable<StoredChange> {
  return defer(() => fromEvent<StorageEvent>(window, 'storage')).pipe(
    filter(({ key }) => key?.startsWith(PREFIX) ?? false),
    map(({ key, oldValue, newValue }) => ({
      name: key!.slice(PREFIX.length),
      before: parse(oldValue),
      after: parse(newValue),
    })),
  )
}

/** Tells every other open tab. Only the `storage` event is wanted, so nothing is left behind. */
export function announce(name: string, message: unknown = true): void {
  writeStored('localStorage', name, message)
  writeStored('localStorage', name, undefined)
}

export function watchAnnounced(name: string): Observable<unknown> {
  return watchStored().pipe(
    filter((change) => change.name === name && change.after !== undefined),
    map(({ after }) => after),
  )
}

function parse(text: string | null): unknown {
  try {
    return JSON.parse(text ?? '')
  } catch {
    return undefined
  }
}
