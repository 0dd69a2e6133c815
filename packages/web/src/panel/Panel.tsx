import './panel.css'
import { useEffect, useMemo, type ReactNode, type RefObject } from 'react'
import { Provider } from 'react-redux'
import type { Shop } from '../app/createShop.ts'
import { Icon } from '../ui/Icon.tsx'
import { createLab } from './lab/createLab.ts'
import { createPanelStore } from './createPanelStore.ts'
import { NetworkPicker } from './NetworkPicker.tsx'
import { panelSlice } from './panelSlice.ts'
import { SidePane } from './SidePane.tsx'
import { TimelineView } from './timeline/TimelineView.tsx'
import { Toolbar } from './Toolbar.tsx'

export interface PanelProps {
  shop: Shop
  extraHeaders: Headers
  ref: RefObject<HTMLElement | null>
  onClose: () => void
}

export function Panel({ shop, extraHeaders, ref, onClose }: PanelProps): ReactNode {
  // Not state, which would outlive a hot reload and bring the shop's old epics back.
  const store = useMemo(() => createPanelStore(createLab(shop, extraHeaders)), [shop, extraHeaders])

  useEffect(() => {
    ref.current?.focus()
    store.dispatch(panelSlice.actions.opened())
    return () => void store.dispatch(panelSlice.actions.closed())
  }, [store, ref])

  return (
    <Provider store={store}>
      <aside className="panel" aria-label="Epics" ref={ref} tabIndex={-1}>
        <div className="panel-bar">
          <h2>
            <Icon name="marbles" /> Epics
          </h2>
          <NetworkPicker />
          <Toolbar />
          <button
            className="button small quiet close"
            aria-label="Close the panel"
            onClick={onClose}
          >
            <Icon name="close" />
          </button>
        </div>
        <TimelineView />
        <SidePane />
      </aside>
    </Provider>
  )
}
