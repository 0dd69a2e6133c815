/** @jsxImportSource preact */
import type { VNode } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import type { Store } from 'redux'
import { MarkDetails } from '../details/MarkDetails.tsx'
import type { Lab } from '../lab/createLab.ts'
import { Legend } from '../timeline/Legend.tsx'
import { TimelineView } from '../timeline/TimelineView.tsx'
import type { MountOptions } from '../types.ts'
import { AppControls } from './AppControls.tsx'
import { AppTab } from './AppTab.tsx'
import type { PanelState } from './types.ts'
import { frameOf } from './frameOf.ts'
import { NetworkPicker } from './NetworkPicker.tsx'
import type { PanelAction } from './panelReducer.ts'
import { Resizer } from './Resizer.tsx'
import { SidePane, type Pane } from './SidePane.tsx'
import { TestHelp } from './TestHelp.tsx'
import { Toolbar } from './Toolbar.tsx'

interface Props extends MountOptions {
  store: Store<PanelState, PanelAction>
  extras: Lab['extras']
  onClose: () => void
  /** Gives the focus back to the page. */
  onLeave: () => void
}

export function Panel({ store, extras, onResize, onClose, onLeave }: Props): VNode {
  const { dispatch } = store
  const { panel, timeline } = useStoreState(store)
  const frame = frameOf(panel.preferences, useWindowSize())
  const { dock, size, isCompact } = frame

  useLayoutEffect(() => {
    onResize?.({ bottom: 0, right: 0, [dock]: size })
  }, [onResize, dock, size])

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return
    event.preventDefault() // Or it would close a native dialog of the page.
    onLeave()
  }

  const settings = (
    <div class="settings">
      <NetworkPicker presets={extras.presets} chosen={panel.network} dispatch={dispatch} />
      <AppControls controls={extras.controls} switchedOn={panel.switchedOn} dispatch={dispatch} />
    </div>
  )
  const timelineView = <TimelineView {...timeline} frame={frame} dispatch={dispatch} />
  const { recording } = timeline.live
  const panes: Pane[] = [
    ...extras.tabs.map((tab, index) => ({
      id: `app-${index}`,
      title: tab.title,
      content: <AppTab tab={tab} dispatch={dispatch} />,
    })),
    { id: 'details', title: 'Details', content: <MarkDetails {...timeline} dispatch={dispatch} /> },
    {
      id: 'test',
      title: 'Test',
      content: <TestHelp {...panel} test={extras.test} recording={recording} dispatch={dispatch} />,
    },
  ]
  const compactPanes: Pane[] = [
    { id: 'timeline', title: 'Timeline', content: timelineView },
    { id: 'network', title: 'Network', content: settings },
    ...panes,
    { id: 'legend', title: 'Legend', content: <Legend /> },
  ]

  return (
    <aside
      class={`panel ${isCompact ? 'compact' : dock}`}
      style={{ [dock === 'right' ? 'width' : 'height']: `${size}px` }}
      aria-label="Epics"
      tabIndex={-1}
      onKeyDown={onKeyDown}
    >
      <div class="panel-bar">
        <h2>Epics</h2>
        {!isCompact && settings}
        <Toolbar frame={frame} isPaused={!!timeline.frozen} dispatch={dispatch} onClose={onClose} />
        <p class="problem" role="alert">
          {panel.problem}
        </p>
      </div>
      {!isCompact && timelineView}
      <SidePane panes={isCompact ? compactPanes : panes} chosen={panel.pane} dispatch={dispatch} />
      <Resizer frame={frame} dispatch={dispatch} />
    </aside>
  )
}

function useStoreState(store: Props['store']): PanelState {
  const [state, setState] = useState(store.getState())
  useLayoutEffect(() => store.subscribe(() => setState(store.getState())), [store])
  return state
}

function useWindowSize(): { width: number; height: number } {
  const measure = () => ({ width: innerWidth, height: innerHeight })
  const [size, setSize] = useState(measure)
  useLayoutEffect(() => {
    const onChange = (): void => setSize(measure())
    addEventListener('resize', onChange)
    return () => removeEventListener('resize', onChange)
  }, [])
  return size
}
