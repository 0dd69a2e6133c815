import { useSearch } from '@epickit/core-epics/react'
import { useLayoutEffect, useRef } from 'react'
import { NavigationType, useLocation, useNavigationType } from 'react-router'
import { currentEntryKey } from '../../ground/address/currentEntryKey.ts'
import { readStored, takeStored, writeStored } from '../../ground/storage/stored.ts'
import { productSearch } from './productSearch.ts'

type Place = { search: string; count: number; top: number } | undefined

const nameOf = (storeId: string, entryKey: string): string => `place:${storeId}:${entryKey}`

/**
 * Keeps a place in the ad for each history entry. After Back, a page load or a sign-in, it loads as
 * much of the ad as there was, and scrolls as far.
 */
export function useKeptPlace(storeId: string): void {
  const { key, search } = useLocation()
  const { items, status, hasMore, nextPageRequested } = useSearch(productSearch)
  const count = items.length
  const isReturning = useNavigationType() === NavigationType.Pop
  const restoredKey = useRef<string>(undefined)

  useLayoutEffect(() => {
    const name = nameOf(storeId, key)
    if (count === 0) restoredKey.current = undefined
    if (restoredKey.current !== key) {
      if (status !== 'success') return
      if (isReturning) adoptOldPlace(storeId, name)
      const left = readStored('sessionStorage', name) as Place
      if (left?.search === search) {
        if (count < left.count && hasMore) return nextPageRequested()
        scrollTo(0, left.top)
      }
      restoredKey.current = key
    }

    const keepFor = (entryKey = key): void =>
      writeStored('sessionStorage', nameOf(storeId, entryKey), { search, count, top: scrollY })
    // React hears of a new entry late. By then, Back may have scrolled the page for that entry, or
    // a dialog may have left for the sign-in form.
    function onScroll(): void {
      if (currentEntryKey() === key) keepFor(key)
    }
    const onPageHide = (): void => keepFor(currentEntryKey())
    onScroll()
    addEventListener('scroll', onScroll)
    addEventListener('pagehide', onPageHide)
    return () => {
      removeEventListener('scroll', onScroll)
      removeEventListener('pagehide', onPageHide)
    }
  }, [storeId, key, search, isReturning, count, hasMore, status, nextPageRequested])
}

/** Version 0.1.0 kept one place for each store. The first entry that is returned to inherits it. */
function adoptOldPlace(storeId: string, name: string): void {
  const old = takeStored('sessionStorage', `place:${storeId}`)
  if (old) writeStored('sessionStorage', name, old)
}
