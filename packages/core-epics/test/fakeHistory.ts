import { memoryHistory } from '../src/index.ts'

/** A `memoryHistory` whose moves can land late. Going back takes 10 ms, as it takes a moment in a browser. */
export function fakeHistory(
  firstUrl,
  { pushMs = 0, backMs = 10, tellsOfMoves = false, encode = String } = {},
) {
  const history = memoryHistory(firstUrl)
  const { push, replace, back, forward } = history
  let moves = 0

  function move(delayMs, change) {
    const land = () => {
      moves--
      change()
    }
    moves++
    if (delayMs > 0) setTimeout(land, delayMs)
    else land()
  }

  return Object.assign(history, {
    push: (url, state?) => move(pushMs, () => push(encode(url), state)),
    replace: (url, state?) => move(pushMs, () => replace(encode(url), state)),
    back: () => move(backMs, back),
    forward: () => move(backMs, forward),
    ...(tellsOfMoves && { isMoving: () => moves > 0 }),
    /** Such as `/ [/p/a]`, with the current entry in brackets. */
    stack: () =>
      history
        .entries()
        .map(({ url }, i) => (i === history.index() ? `[${url}]` : url))
        .join(' '),
  })
}
