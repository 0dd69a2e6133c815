/** Things this close in time were set off by the same piece of code. */
export const TOGETHER_MS = 30

export function isTogether(one: number, other = Infinity): boolean {
  return Math.abs(one - other) <= TOGETHER_MS
}
