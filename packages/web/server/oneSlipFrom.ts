const LETTERS = [...'abcdefghijklmnopqrstuvwxyz']

/** A shorter word is one slip away from too many others, and no name is longer. */
const FORGIVEN = /^[a-z]{4,30}$/

/** What a folded word may have been before one slip: a letter added, lost, changed or swapped. */
export function oneSlipFrom(word: string): string[] {
  if (!FORGIVEN.test(word)) return []
  const meant = new Set<string>()
  for (let at = 0; at <= word.length; at++) {
    const [before, after] = [word.slice(0, at), word.slice(at)]
    meant.add(before + after.slice(1))
    meant.add(before + after.charAt(1) + after.charAt(0) + after.slice(2))
    for (const letter of LETTERS) {
      meant.add(before + letter + after).add(before + letter + after.slice(1))
    }
  }
  meant.delete(word)
  return [...meant]
}
