/** @jsxImportSource preact */
import type { VNode } from 'preact'
import type { Control } from '../types.ts'
import type { Dispatch } from './types.ts'

interface Props {
  controls: Control[]
  switchedOn: string[]
  dispatch: Dispatch
}

export function AppControls({ controls, switchedOn, dispatch }: Props): VNode {
  return (
    <>
      {controls.map(({ label, ...control }) =>
        'onChange' in control ? (
          <label key={label} class="switch">
            <input
              type="checkbox"
              role="switch"
              checked={switchedOn.includes(label)}
              onChange={({ currentTarget }) =>
                dispatch({ type: 'switched', label, isOn: currentTarget.checked })
              }
            />
            {label}
          </label>
        ) : (
          <button key={label} onClick={() => control.onClick()}>
            {label}
          </button>
        ),
      )}
    </>
  )
}
