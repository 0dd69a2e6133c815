import { foldText } from '../../shared/foldText.ts'

/** The names in a list with commas, each under its key: the name folded, and without spaces. */
export function otherNamesOf(list: string): Map<string, string> {
  const names = new Map<string, string>()
  for (const name of list.split(',')) {
    // Those in lower case are a machine's transliterations, such as `nkhr niwyxrk` for New York.
    const key = /^[a-z]/.test(name) ? '' : foldText(name).replaceAll(' ', '')
    // GeoNames lists `Munchen` beside `München`. The one with accents is the one to show.
    if (key !== '' && (!names.has(key) || /[^ -~]/.test(name))) names.set(key, name)
  }
  return names
}
