/** FTS5 queries: `all` finds every match, and `tiers` divides the same matches up, best first. */
export interface MatchTiers {
  all: string
  tiers: string[]
}

/**
 * A place matches when every word starts a word of its name, region or country, and at least one is
 * in the name. Folded words hold only letters and digits, so once quoted they are never syntax.
 */
export function matchTiers(words: string[]): MatchTiers {
  const prefixes = [...new Set(words)].map((word) => `"${word}"*`)
  const inName = `name:(${prefixes.join(' OR ')})`
  const all = prefixes.length === 1 ? inName : `(${inName} AND ${prefixes.join(' AND ')})`

  const wholeName = (count: number): string => `whole:"_${words.slice(0, count).join('_')}"`
  const isName = wholeName(words.length)
  const startsName = `${isName}*`
  // "york" finds York, then Yorkton, and last New York City.
  const byName = [isName, `${startsName} NOT ${isName}`]
  if (words.length === 1) return { all, tiers: [...byName, `${all} NOT ${startsName}`] }

  // "san jose costa rica" puts San José before San Juan, which lies in the province of San José.
  const leadingNames = words.slice(1).map((_, index) => wholeName(index + 1))
  const nameThenArea = `(${leadingNames.join(' OR ')})`
  return {
    all,
    tiers: [
      ...byName,
      `(${all} AND ${nameThenArea}) NOT ${startsName}`,
      `${all} NOT (${startsName} OR ${nameThenArea})`,
    ],
  }
}
