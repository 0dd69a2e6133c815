const COMPACT_PX = 96
const MIN_PX = 124
const MAX_SHARE = 0.18
const LETTER_PX = 9
const PADDING_PX = 18

/** Wide enough for the longest name, if the panel can spare it: names often differ only at the end. */
export function titleWidthOf(
  names: string[],
  { isCompact, width }: { isCompact: boolean; width: number },
): number {
  if (isCompact) return COMPACT_PX
  const letters = names.reduce((most, name) => Math.max(most, name.length), 0)
  const wanted = letters * LETTER_PX + PADDING_PX
  return Math.max(MIN_PX, Math.min(wanted, Math.round(width * MAX_SHARE)))
}
