/** @jsxImportSource preact */
import type { VNode } from 'preact'
import type { Dispatch } from './types.ts'
import type { Frame } from './frameOf.ts'

interface Props {
  frame: Frame
  isPaused: boolean
  dispatch: Dispatch
  onClose: () => void
}

const DOCKS = {
  right: { label: 'Dock at the side', path: 'M2 3h12v10H2Zm8 0v10m2-10v10' },
  bottom: { label: 'Dock at the bottom', path: 'M2 3h12v10H2Zm0 6.5h12m-12 2h12' },
}

export function Toolbar({ frame, isPaused, dispatch, onClose }: Props): VNode {
  const dock = frame.dock === 'right' ? 'bottom' : 'right'
  return (
    <div class="toolbar">
      <button
        class={isPaused ? 'primary' : undefined}
        onClick={() => dispatch({ type: isPaused ? 'resumed' : 'paused' })}
      >
        {isPaused ? 'Resume' : 'Pause'}
      </button>
      <button onClick={() => dispatch({ type: 'cleared' })}>Clear</button>
      <button onClick={() => dispatch({ type: 'saveClicked', kind: 'test' })}>Save as test</button>
      <button onClick={() => dispatch({ type: 'saveClicked', kind: 'audit' })}>
        Save as audit
      </button>
      {!frame.isCompact && (
        <IconButton
          {...DOCKS[dock]}
          onClick={() => dispatch({ type: 'preferred', changes: { dock } })}
        />
      )}
      <IconButton label="Close the panel" path="m4 4 8 8m0-8-8 8" onClick={onClose} />
    </div>
  )
}

function IconButton(props: { label: string; path: string; onClick: () => void }): VNode {
  return (
    <button class="icon" aria-label={props.label} title={props.label} onClick={props.onClick}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={props.path} />
      </svg>
    </button>
  )
}
