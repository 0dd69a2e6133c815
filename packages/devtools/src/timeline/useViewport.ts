import type { RefObject } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'

export interface Viewport {
  left: number
  top: number
  width: number
  height: number
}

/** Nearer than this to the right end counts as there. */
const SLACK_PX = 24

/** What can be seen of a scroller. It follows its content's right end, until the reader scrolls back. */
export function useViewport(
  scroller: RefObject<HTMLElement | null>,
  contentWidth: number,
  isLive: boolean,
): Viewport {
  const [measured, setMeasured] = useState({ left: 0, top: 0, width: 0, height: 0 })
  const isAtEnd = useRef(true)
  const followedTo = useRef(0)

  useLayoutEffect(() => {
    const element = scroller.current!
    const measure = (): void => {
      const { scrollLeft: left, scrollTop: top, clientWidth: width, clientHeight: height } = element
      setMeasured({ left, top, width, height })
    }
    const onScroll = (): void => {
      // The end can also move away by itself, as the panel narrows.
      const { scrollLeft, scrollWidth, clientWidth } = element
      if (scrollWidth - scrollLeft - clientWidth < SLACK_PX) isAtEnd.current = true
      else if (scrollLeft < followedTo.current) isAtEnd.current = false
      measure()
    }
    const observer = new ResizeObserver(measure)
    observer.observe(element)
    element.addEventListener('scroll', onScroll)
    measure()
    return () => observer.disconnect()
  }, [scroller])

  useLayoutEffect(() => {
    if (isLive) isAtEnd.current = true
  }, [isLive])

  useLayoutEffect(() => {
    if (!isAtEnd.current) return
    scroller.current!.scrollLeft = contentWidth
    followedTo.current = scroller.current!.scrollLeft
  }, [scroller, contentWidth, measured.width, isLive])

  const left = isAtEnd.current ? Math.max(0, contentWidth - measured.width) : measured.left
  return { ...measured, left }
}
