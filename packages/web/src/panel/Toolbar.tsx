import type { ReactNode } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import type { PanelState } from './createPanelStore.ts'
import { panelSlice } from './panelSlice.ts'
import { timelineActions } from './timeline/timelineActions.ts'

const { textbookSwitched, saveClicked } = panelSlice.actions
const { paused, resumed, cleared } = timelineActions

export function Toolbar(): ReactNode {
  const dispatch = useDispatch()
  const { isTextbook } = useSelector(panelSlice.selectors.selectControls)
  const isPaused = useSelector(({ timeline }: PanelState) => timeline.frozen !== undefined)

  return (
    <div className="toolbar">
      <label className="switch">
        <input
          type="checkbox"
          role="switch"
          checked={isTextbook}
          onChange={({ target }) => dispatch(textbookSwitched(target.checked))}
        />
        <span>
          Textbook <code>mergeMap</code> search
        </span>
      </label>
      <button
        className={isPaused ? 'button small primary' : 'button small'}
        onClick={() => dispatch(isPaused ? resumed() : paused())}
      >
        {isPaused ? 'Resume' : 'Pause'}
      </button>
      <button className="button small" onClick={() => dispatch(cleared())}>
        Clear
      </button>
      <button className="button small" onClick={() => dispatch(saveClicked())}>
        Save as test
      </button>
    </div>
  )
}
