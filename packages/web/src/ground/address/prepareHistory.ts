import { nanoid } from '@reduxjs/toolkit'
import { readStored, takeStored, writeStored } from '../storage/stored.ts'
import { currentEntryKey } from './currentEntryKey.ts'

type ReplacedEntry = { url: string; state: unknown } | undefined

/**
 * Puts the history entry in order before the router reads it. Each entry gets a key of its own, and
 * a trip to the sign-in form leaves no trace: `server/accounts/signInScript.ts` is the other half.
 */
export function prepareHistory(): void {
  const replaced = takeStored('sessionStorage', 'replacedEntry') as ReplacedEntry
  const isNewEntry = currentEntryKey() === undefined
  if (isNewEntry) history.replaceState(firstState(replaced), '')
  // A visit from outside the shop closes no dialog, so `useFocusAfterDialog` must not find one.
  if (isNewEntry && !document.referrer.startsWith(location.origin))
    writeStored('sessionStorage', 'dialog', undefined)
  addEventListener('pagehide', () => writeStored('sessionStorage', 'lastKey', currentEntryKey()))

  followDecline((url) => history.replaceState(history.state, '', url))
  addEventListener('pageshow', () => followDecline((url) => location.replace(url)))
}

function firstState(replaced: ReplacedEntry): unknown {
  const isFromForm = /^\/(sign-in|register)\b/.test(document.referrer.replace(location.origin, ''))
  // A dialog's state says whether its ad lies beneath it, and so whether closing it goes back.
  if (isFromForm && replaced?.url === location.href) return replaced.state
  // The key alone carries the visitor's place in the ad.
  const lastKey = isFromForm ? readStored('sessionStorage', 'lastKey') : undefined
  return { ...history.state, key: lastKey ?? nanoid() }
}

/** "Not now" has come back to a dialog with no ad beneath it, and asks that the ad take its place. */
function followDecline(replace: (url: string) => void): void {
  const url = takeStored('sessionStorage', 'declinedTo')
  if (typeof url === 'string') replace(url)
}
