import { useEffect, type RefObject } from 'react'
import { useSelector } from 'react-redux'
import { useParams } from 'react-router'
import { takeStored, writeStored } from '../../ground/storage/stored.ts'
import { takeFocus } from '../../ground/ui/takeFocus.ts'
import { productLink } from '../productLink/productLink.ts'

/**
 * React Aria gives the focus back to whatever opened a dialog, but after a page load nothing did.
 * Then it goes to the product's card, or failing that to the list. The product is kept in storage,
 * because the dialog may end in a page load too, as it does on the way to signing in.
 */
export function useFocusAfterDialog(list: RefObject<HTMLElement | null>, isLoaded: boolean): void {
  const productId = useSelector(productLink.selectors.selectTarget)?.productId
  // Closing goes back, and only once that has landed is it known whether the page loads again.
  const isReady = useParams().productId === undefined && isLoaded

  useEffect(() => {
    if (productId !== undefined) return writeStored('sessionStorage', 'dialog', productId)
    if (!isReady) return
    // React Aria has its turn first, in the same frame.
    const frame = requestAnimationFrame(() => {
      const closedId = takeStored('sessionStorage', 'dialog')
      if (typeof closedId !== 'string' || document.activeElement !== document.body) return
      const card = list.current?.querySelector<HTMLElement>(
        `[data-product="${CSS.escape(closedId)}"]`,
      )
      if (card) takeFocus(card)
      else list.current?.focus({ preventScroll: true })
    })
    return () => cancelAnimationFrame(frame)
  }, [productId, isReady, list])
}
