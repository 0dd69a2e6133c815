import { foldText } from '../../shared/foldText.ts'

/** The names in a list with commas, each with its key: the name folded, and without spaces. */
export function otherNamesOf(list: string): { name: string; key: string }[] {
  return list
    .split(',')
    .map((name) => ({ name, key: foldText(name).replaceAll(' ', '') }))
    .filter(({ key }) => key !== '')
}
