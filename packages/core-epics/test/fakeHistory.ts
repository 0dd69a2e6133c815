import { Subject } from 'rxjs'

/** A history stack. Going back takes 10 ms, as it takes a moment in a browser. */
export function fakeHistory(
  firstUrl,
  { pushMs = 0, backMs = 10, tellsOfMoves = false, encode = String } = {},
) {
  const entries = [{ url: firstUrl }]
  const change$ = new Subject()
  let index = 0
  let moves = 0

  function move(delayMs, change) {
    const land = () => {
      moves--
      change()
      change$.next(undefined)
    }
    moves++
    if (delayMs > 0) setTimeout(land, delayMs)
    else land()
  }

  return {
    change$,
    current: () => entries[index],
    push: (url, state?) =>
      move(pushMs, () => entries.splice(++index, Infinity, { url: encode(url), state })),
    replace: (url, state?) => move(pushMs, () => (entries[index] = { url: encode(url), state })),
    back: () => move(backMs, () => (index = Math.max(0, index - 1))),
    forward: () => move(backMs, () => (index = Math.min(entries.length - 1, index + 1))),
    ...(tellsOfMoves && { isMoving: () => moves > 0 }),
    /** Such as `/ [/p/a]`, with the current entry in brackets. */
    stack: () => entries.map(({ url }, i) => (i === index ? `[${url}]` : url)).join(' '),
  }
}
