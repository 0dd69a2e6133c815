/** @jsxImportSource preact */
import { render } from 'preact'
import { addStyles } from '../host/addStyles.ts'
import type { ShownPanel } from '../host/mountLauncher.ts'
import { createLab, type LabOptions } from '../lab/createLab.ts'
import { loadPreferences } from '../lab/preferences.ts'
import timelineCss from '../timeline/timeline.css?inline'
import type { MountOptions } from '../types.ts'
import { createPanelStore } from './createPanelStore.ts'
import panelCss from './panel.css?inline'
import { Panel } from './Panel.tsx'

interface Options extends LabOptions, MountOptions {
  onClose: () => void
}

/** Where the code that is loaded on demand begins. */
export function showPanel(
  parent: HTMLElement,
  { onResize, onClose, ...rest }: Options,
): ShownPanel {
  const lab = createLab(rest)
  const store = createPanelStore(lab, loadPreferences())
  const removeStyles = addStyles(parent.getRootNode() as ShadowRoot, panelCss + timelineCss)
  let cameFrom: Element | null = null

  const onLeave = (): void => (cameFrom as HTMLElement | null)?.focus()
  const props = { store, extras: lab.extras, onResize, onClose, onLeave }
  render(<Panel {...props} />, parent)

  return {
    focus() {
      if (!parent.matches(':focus-within')) cameFrom = document.activeElement
      parent.querySelector('aside')?.focus()
    },
    remove() {
      render(null, parent)
      removeStyles()
      onResize?.({ bottom: 0, right: 0 })
      store.dispatch({ type: 'closed' })
    },
  }
}
