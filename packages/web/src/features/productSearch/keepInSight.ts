/**
 * A ref that centres an item in its row, where that scrolls sideways, and again if either changes
 * size. Not `scrollIntoView`, which would scroll the page as well.
 */
export function keepInSight(item: HTMLElement | null): (() => void) | undefined {
  if (!item) return
  const row = item.parentElement!
  const sizes = new ResizeObserver(() => {
    row.scrollLeft += centreOf(item) - centreOf(row)
  })
  sizes.observe(item)
  sizes.observe(row)
  return () => sizes.disconnect()
}

function centreOf(element: HTMLElement): number {
  const { left, width } = element.getBoundingClientRect()
  return left + width / 2
}
