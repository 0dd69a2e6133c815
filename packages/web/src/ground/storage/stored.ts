type Area = 'localStorage' | 'sessionStorage'

/** Gives undefined if the value is missing or damaged, or if the browser forbids storage. */
export function readStored(area: Area, name: string): unknown {
  try {
    return JSON.parse(window[area].getItem(`epickit:${name}`) ?? '')
  } catch {
    return undefined
  }
}

/** Undefined removes the value. */
export function writeStored(area: Area, name: string, value: unknown): void {
  try {
    if (value === undefined) window[area].removeItem(`epickit:${name}`)
    else window[area].setItem(`epickit:${name}`, JSON.stringify(value))
  } catch {
    // Storage is forbidden or full. The shop works on, and forgets at a reload.
  }
}
