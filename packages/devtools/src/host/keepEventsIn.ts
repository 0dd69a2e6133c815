import { fromEvent, merge, type Subscription } from 'rxjs'

/** What a dialog listens for, to close itself or to pull the focus back. */
const RETOLD = ['pointerdown', 'mousedown', 'click', 'keydown']
const SILENCED = ['focusin', 'focusout', 'touchstart', 'touchmove', 'wheel']

const DIALOG = 'dialog, [role=dialog], [role=alertdialog], [aria-modal]'

/**
 * Hides the panel's events from the page. Focus traps listen on the document as an event goes
 * down, so it is stopped at the window, and a copy that cannot leave the shadow tree is sent on.
 * The browser still does what the original asks.
 */
export function keepEventsIn(host: HTMLElement): Subscription {
  const listenTo = (type: string) =>
    fromEvent(window, type, { capture: true, passive: !RETOLD.includes(type) })

  return merge(...[...RETOLD, ...SILENCED].map(listenTo)).subscribe((event) => {
    const path = event.composedPath()
    if (path.includes(host) || leavesDialogFor(host, event)) event.stopImmediatePropagation()
    if (!path.includes(host) || !RETOLD.includes(event.type)) return
    if (!path[0]?.dispatchEvent(copyOf(event as UIEvent))) event.preventDefault()
  })
}

function leavesDialogFor(host: HTMLElement, event: Event): boolean {
  const { type, target, relatedTarget } = event as FocusEvent
  return type === 'focusout' && relatedTarget === host && !!(target as Element).closest(DIALOG)
}

function copyOf(event: UIEvent): Event {
  const init = new Proxy(event, {
    get: (_event, key): unknown => key !== 'composed' && Reflect.get(event, key),
  })
  // A click that is a `MouseEvent` would tick its checkbox a second time.
  const Kind = event.type === 'click' ? UIEvent : (event.constructor as typeof UIEvent)
  return new Kind(event.type, init)
}
