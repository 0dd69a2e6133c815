/** `performance.now`, or the date where there is none, as in Jest 27's Node environment. */
export function steadyNow(): number {
  return typeof performance === 'undefined' ? Date.now() : performance.now()
}
