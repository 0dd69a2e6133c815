/** @jsxImportSource preact */
import type { TargetedKeyboardEvent, VNode } from 'preact'
import type { Dispatch } from './types.ts'

export interface Pane {
  id: string
  title: string
  content: VNode
}

interface Props {
  panes: Pane[]
  chosen: string | undefined
  dispatch: Dispatch
}

export function SidePane({ panes, chosen, dispatch }: Props): VNode {
  const shown = panes.find(({ id }) => id === chosen) ?? panes[0]!

  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>): void {
    const at = panes.indexOf(shown)
    const moves: Record<string, number> = {
      ArrowLeft: at - 1,
      ArrowRight: at + 1,
      Home: 0,
      End: -1,
    }
    const to = moves[event.key]
    if (to === undefined) return
    event.preventDefault()
    const index = (to + panes.length) % panes.length
    dispatch({ type: 'paneChosen', pane: panes[index]!.id })
    event.currentTarget.querySelectorAll('button')[index]?.focus()
  }

  return (
    <div class="side-pane">
      <div role="tablist" aria-label="Help and details" onKeyDown={onKeyDown}>
        {panes.map((pane) => (
          <button
            key={pane.id}
            role="tab"
            aria-selected={pane === shown}
            aria-controls="pane"
            tabIndex={pane === shown ? 0 : -1}
            onClick={() => dispatch({ type: 'paneChosen', pane: pane.id })}
          >
            {pane.title}
          </button>
        ))}
      </div>
      <div key={shown.id} id="pane" role="tabpanel" aria-label={shown.title} tabIndex={0}>
        {shown.content}
      </div>
    </div>
  )
}
