/** Focuses an element. The page scrolls only for a keyboard user, and only if it is out of sight. */
export function takeFocus(element: HTMLElement): void {
  element.focus({ preventScroll: true })
  const { top, bottom } = element.getBoundingClientRect()
  const isOutOfSight = bottom <= 0 || top >= innerHeight
  if (isOutOfSight && element.matches(':focus-visible'))
    element.scrollIntoView({ block: 'nearest' })
}
