import { useSearch } from '@epickit/core-epics/react'
import { useEffect, useRef } from 'react'
import { NavigationType, useLocation, useNavigationType } from 'react-router'
import { readStored, writeStored } from '../../ground/storage/stored.ts'
import { productSearch } from './productSearch.ts'

type Place = { search: string; count: number; top: number } | undefined

/** After Back or a full page load, loads as much of the ad as there was, and scrolls as far. */
export function useKeptPlace(storeId: string): void {
  const { search } = useLocation()
  const { items, status, hasMore, nextPageRequested } = useSearch(productSearch)
  const count = items.length
  const isReturning = useRef(useNavigationType() === NavigationType.Pop)

  useEffect(() => {
    if (status !== 'success') return
    const name = `place:${storeId}`
    const left = isReturning.current ? (readStored('sessionStorage', name) as Place) : undefined
    if (left?.search === search) {
      if (count < left.count && hasMore) return nextPageRequested()
      scrollTo(0, left.top)
    }
    isReturning.current = false

    const keep = (): void => writeStored('sessionStorage', name, { search, count, top: scrollY })
    keep()
    addEventListener('scroll', keep)
    return () => removeEventListener('scroll', keep)
  }, [storeId, search, count, hasMore, status, nextPageRequested])
}
