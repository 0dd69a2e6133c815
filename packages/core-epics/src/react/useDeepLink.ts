import React from 'react'
import { useDispatch } from 'react-redux'
import type { DeepLink, DeepLinkSelectors } from '../deepLink/createDeepLink.ts'
import { useSelected, type Selected } from './useSelected.ts'

interface DeepLinkInputs<Target, Item> {
  linkOpened: (target: Target) => void
  closed: () => void
  itemChanged: (item: Item) => void
}

export type DeepLinkView<Target, Item> = Selected<DeepLinkSelectors<Target, Item, never>> &
  DeepLinkInputs<Target, Item>

/**
 * A deep link's values, and its input actions bound to the store. The functions never change.
 *
 * @example
 * const { status, item, closed } = useDeepLink(productLink)
 * return status === 'open' && <ProductModal product={item} onClose={closed} />
 */
export function useDeepLink<Name extends string, Target, Item, State, Dependencies>({
  actions,
  selectors,
}: DeepLink<Name, Target, Item, State, Dependencies>): DeepLinkView<Target, Item> {
  const dispatch = useDispatch()
  const values = useSelected(selectors)
  const inputs = React.useMemo(
    (): DeepLinkInputs<Target, Item> => ({
      linkOpened: (target) => void dispatch(actions.linkOpened(target)),
      closed: () => void dispatch(actions.closed()),
      itemChanged: (item) => void dispatch(actions.itemChanged(item)),
    }),
    [actions, dispatch],
  )
  return React.useMemo(() => ({ ...values, ...inputs }), [values, inputs])
}
