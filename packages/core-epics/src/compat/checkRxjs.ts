import { retry } from 'rxjs'

/** RxJS 6 keeps its operators elsewhere, and would fail later with "map is not a function". */
export function checkRxjs(): void {
  if (typeof retry === 'function') return
  throw new Error('@epickit/core-epics needs RxJS 7.4 or later, but an older one is installed.')
}
