import { Subject } from 'rxjs'

/** A history stack. Going back takes 10 ms, as it takes a moment in a browser. */
export function fakeHistory(firstUrl, { pushMs = 0 } = {}) {
  const entries = [{ url: firstUrl }]
  const change$ = new Subject()
  let index = 0

  function move(delayMs, change) {
    const land = () => {
      change()
      change$.next(undefined)
    }
    if (delayMs > 0) setTimeout(land, delayMs)
    else land()
  }

  return {
    change$,
    current: () => entries[index],
    push: (url, state?) => move(pushMs, () => entries.splice(++index, Infinity, { url, state })),
    replace: (url, state?) => move(pushMs, () => (entries[index] = { url, state })),
    back: () => move(10, () => (index = Math.max(0, index - 1))),
    forward: () => move(10, () => (index = Math.min(entries.length - 1, index + 1))),
    /** Such as `/ [/p/a]`, with the current entry in brackets. */
    stack: () => entries.map(({ url }, i) => (i === index ? `[${url}]` : url)).join(' '),
  }
}
