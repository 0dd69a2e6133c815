// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- For packages that compile this source.
/// <reference path="../css.d.ts" />
import { filter, fromEvent } from 'rxjs'
import { addStyles } from './addStyles.ts'
import { keepEventsIn } from './keepEventsIn.ts'
import css from './launcher.css?inline'
import { stayReachable } from './stayReachable.ts'

export interface Launcher {
  open: () => void
  unmount: () => void
}

export interface ShownPanel {
  focus: () => void
  remove: () => void
}

/** Fetches the panel's code, and gives a function that shows it in `parent`. */
type LoadPanel = (parent: HTMLElement, onClose: () => void) => Promise<() => ShownPanel>

/** The only part of the view that is in the app's bundle: a button, in a shadow tree. */
export function mountLauncher(load: LoadPanel): Launcher {
  const host = document.createElement('epickit-devtools')
  // React Aria's dialogs leave an element with this attribute alone.
  host.dataset.reactAriaTopLayer = ''
  const root = host.attachShadow({ mode: 'open' })
  addStyles(root, css)

  const layer = add(root, 'div', { className: 'layer' })
  const place = add(layer, 'div')
  const launcher = add(layer, 'aside', { className: 'launcher' })
  const problem = add(launcher, 'p')
  const button = add(launcher, 'button', { title: 'Alt+Shift+E' })
  add(button, 'span', { textContent: 'Watch the epics' })
  launcher.setAttribute('aria-label', 'Epics')

  let panel: ShownPanel | undefined

  async function open(takesFocus: boolean): Promise<void> {
    try {
      const show = panel ? undefined : await load(place, close)
      if (listeners.closed) return
      panel ??= show?.()
      launcher.hidden = true
      problem.textContent = ''
      if (takesFocus) panel?.focus()
    } catch (error) {
      // Not before: the page's own tests may look for its only alert.
      problem.setAttribute('role', 'alert')
      problem.textContent = `The panel did not load. ${String(error)}`
    }
  }

  function close(): void {
    const hadFocus = root.activeElement !== null
    panel?.remove()
    panel = undefined
    launcher.hidden = false
    if (hadFocus) button.focus()
  }

  // A pointer leaves the focus where it is, so that a list or a menu of the page stays open.
  button.onmousedown = (event) => event.preventDefault()
  button.onclick = ({ detail }) => void open(detail === 0)

  const listeners = fromEvent<KeyboardEvent>(window, 'keydown', { capture: true })
    .pipe(filter(({ altKey, shiftKey, code }) => altKey && shiftKey && code === 'KeyE'))
    .subscribe((event) => {
      event.preventDefault()
      void open(true)
    })
  listeners.add(keepEventsIn(host))
  listeners.add(stayReachable(host, layer))

  return {
    open: () => void open(true),
    unmount() {
      listeners.unsubscribe()
      close()
      host.remove()
    },
  }
}

function add<Tag extends keyof HTMLElementTagNameMap>(
  parent: Node,
  tag: Tag,
  properties?: Partial<HTMLElement>,
): HTMLElementTagNameMap[Tag] {
  return parent.appendChild(Object.assign(document.createElement(tag), properties))
}
