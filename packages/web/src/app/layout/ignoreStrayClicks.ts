/**
 * When the first click of a double click opens or closes something, the second lands on what the
 * visitor never aimed at: a dialog's backdrop, a card, or "Reserve". Returns the way to stop.
 */
export function ignoreStrayClicks(): () => void {
  let aimedAt: EventTarget | null = null

  function onClick(event: MouseEvent): void {
    if (event.detail === 1) aimedAt = event.target
    if (event.detail <= 1 || event.target === aimedAt) return
    event.preventDefault()
    event.stopPropagation()
  }

  window.addEventListener('click', onClick, true)
  return () => window.removeEventListener('click', onClick, true)
}
