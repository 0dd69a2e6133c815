import type { Place } from './citiesGazetteer.ts'
import { otherNamesOf } from './otherNamesOf.ts'
import { spellingsOf } from './spellingsOf.ts'

/**
 * The terms by which a place is found, each after a mark of what it is: `=newyorkcity` is its whole
 * name, `~~~nyc` another name, `+york` a word of its name, and `@ny` a word of its area. Other
 * names are the most numerous, and their long mark keeps them out of the short prefix indexes.
 */
export function createTermsOf(): (place: Place) => string {
  // Thousands of places share an area, and folding it once for all of them is much quicker.
  const areas = new Map<string, string>()

  return ({ name, otherNames, region, country, areaAliases }) => {
    const area = `${region} ${country} ${areaAliases}`
    const areaTerms = areas.get(area) ?? wordTerms('@', spellingsOf(area))
    areas.set(area, areaTerms)

    const spellings = spellingsOf(name)
    const keys = spellings.map((spelling) => spelling.replaceAll(' ', ''))
    const others = otherNamesOf(otherNames).filter(({ key }) => !keys.includes(key))
    const otherTerms = others.map(({ key }) => ` ~~~${key}`).join('')
    return `=${keys.join(' =')}${otherTerms} ${wordTerms('+', spellings)} ${areaTerms}`
  }
}

function wordTerms(mark: string, spellings: string[]): string {
  return mark + [...new Set(spellings.join(' ').split(' '))].join(` ${mark}`)
}
