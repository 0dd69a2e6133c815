/** @jsxImportSource preact */
import type { VNode } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import type { Tab } from '../types.ts'
import type { Dispatch } from './types.ts'

/** An element for the app to fill, with any view library or none. */
export function AppTab({ tab, dispatch }: { tab: Tab; dispatch: Dispatch }): VNode {
  const element = useRef<HTMLDivElement>(null)

  useLayoutEffect(() => {
    try {
      const leave = tab.render(element.current!)
      return typeof leave === 'function' ? leave : undefined
    } catch (error) {
      dispatch({ type: 'failed', problem: `The tab “${tab.title}” failed. ${String(error)}` })
    }
  }, [tab, dispatch])

  return <div ref={element} />
}
