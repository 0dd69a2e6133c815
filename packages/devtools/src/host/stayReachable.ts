import { fromEvent, type Subscription } from 'rxjs'

const HIDING = ['inert', 'aria-hidden']

/**
 * Keeps `host` in the page and out of a dialog's way. A library's dialog hides its siblings with
 * attributes, which are taken off again. A native one makes all else inert, so `host` moves into
 * it, and `layer` goes to the top layer, where the dialog's box cannot clip it.
 */
export function stayReachable(host: HTMLElement, layer: HTMLElement): Subscription {
  function settle(): void {
    for (const name of HIDING) host.removeAttribute(name)
    const parent = topModal(host) ?? document.body
    if (!parent || host.parentNode === parent) return
    parent.append(host)
    layer.removeAttribute('popover')
    if (parent === document.body || !layer.showPopover) return
    layer.popover = 'manual'
    layer.showPopover()
  }

  const observer = new MutationObserver((changes) => {
    if (!host.isConnected || changes.some(({ type }) => type === 'attributes')) settle()
  })
  observer.observe(host, { attributeFilter: HIDING })
  observer.observe(document, { subtree: true, childList: true, attributeFilter: ['open'] })
  settle()

  // The observer cannot see into a web component, but its dialog takes the focus and gives it back.
  const subscription = fromEvent(window, 'focusin', { capture: true }).subscribe(settle)
  subscription.add(() => observer.disconnect())
  return subscription
}

function topModal(host: HTMLElement): Element | undefined {
  let focused = document.activeElement
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement
  const candidates = [
    ...ancestry(focused),
    host.parentElement,
    ...document.querySelectorAll('dialog'),
  ]
  return candidates.find((element): element is Element => isModal(element))
}

function ancestry(element: Element | null | undefined): Element[] {
  if (!element) return []
  const parent =
    element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host
  return [element, ...ancestry(parent)]
}

function isModal(element: Element | null): boolean {
  try {
    return element?.localName === 'dialog' && element.matches(':modal')
  } catch {
    return false // A browser that does not know `:modal`.
  }
}
