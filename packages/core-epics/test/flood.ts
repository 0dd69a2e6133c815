export const FLOOD = 100_000

export const flood = (make) => Array.from({ length: FLOOD }, (_, n) => make(n))
