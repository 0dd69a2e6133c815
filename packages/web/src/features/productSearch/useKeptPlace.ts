import { useEffect, useRef } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { NavigationType, useLocation, useNavigationType } from 'react-router'
import { readStored, writeStored } from '../../ground/storage/stored.ts'
import { productSearch } from './productSearch.ts'

const { actions, selectors } = productSearch

type Place = { search: string; count: number; top: number } | undefined

/** After Back or a full page load, loads as much of the ad as there was, and scrolls as far. */
export function useKeptPlace(storeId: string): void {
  const dispatch = useDispatch()
  const { search } = useLocation()
  const count = useSelector(selectors.selectItems).length
  const hasMore = useSelector(selectors.selectHasMore)
  const isSettled = useSelector(selectors.selectStatus) === 'success'
  const isReturning = useRef(useNavigationType() === NavigationType.Pop)

  useEffect(() => {
    if (!isSettled) return
    const name = `place:${storeId}`
    const left = isReturning.current ? (readStored('sessionStorage', name) as Place) : undefined
    if (left?.search === search) {
      if (count < left.count && hasMore) return void dispatch(actions.nextPageRequested())
      scrollTo(0, left.top)
    }
    isReturning.current = false

    const keep = (): void => writeStored('sessionStorage', name, { search, count, top: scrollY })
    keep()
    addEventListener('scroll', keep)
    return () => removeEventListener('scroll', keep)
  }, [dispatch, storeId, search, count, hasMore, isSettled])
}
