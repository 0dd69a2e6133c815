import './productDialog.css'
import { useDeepLink } from '@epickit/core-epics/react'
import type { ReactNode } from 'react'
import { Dialog, Modal, ModalOverlay } from 'react-aria-components'
import type { ProductRef } from '../../ground/api/createApi.ts'
import { Icon } from '../../ground/ui/Icon.tsx'
import { OpenPanelButton } from '../../ground/ui/OpenPanelButton.tsx'
import { LinkProgress } from './LinkProgress.tsx'
import { productLink } from './productLink.ts'
import { ProductView } from './ProductView.tsx'

// Removing the last status's dialog drops the focus, and React Aria may be first to put it on "Close".
function takeDroppedFocus(dialog: HTMLElement | null): void {
  if (document.activeElement === document.body) dialog?.focus({ preventScroll: true })
}

/** The children are shown under an open product. */
export function ProductDialog({
  children,
}: {
  children: (product: ProductRef) => ReactNode
}): ReactNode {
  const { status, target, item: product, closed } = useDeepLink(productLink)

  if (!target) return null
  return (
    <ModalOverlay className="dialog-overlay" isOpen isDismissable onOpenChange={closed}>
      <Modal className="dialog-frame">
        {/* A new dialog for each status takes the focus, so screen readers read out its title. */}
        <Dialog key={status} ref={takeDroppedFocus} className="dialog">
          <button className="button round close" aria-label="Close" onClick={closed}>
            <Icon name="close" />
          </button>
          {product ? (
            <ProductView product={product}>{children(target)}</ProductView>
          ) : (
            <LinkProgress target={target} />
          )}
          {/* The focus is trapped here, so the keyboard needs a way to the panel of its own. */}
          <OpenPanelButton className="button small shown-on-focus" />
        </Dialog>
      </Modal>
    </ModalOverlay>
  )
}
