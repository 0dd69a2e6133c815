import { adFeatures } from '../src/app/adFeatures.ts'
import { baseFeatures } from '../src/app/baseFeatures.ts'
import { combineFeatures, type Features } from '../src/app/combineFeatures.ts'

export { textbookSearch } from '../src/app/panel/textbookSearch.ts'

/** The app's root epic and reducer with every route loaded, and any features swapped for others. */
export function wholeShop(...replacements: Features[]) {
  const { epic, reducer } = combineFeatures(baseFeatures, adFeatures, ...replacements)
  return { epic, reducer }
}
