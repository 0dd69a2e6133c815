import { expect, test } from 'vitest'
import { splitByMatch } from './splitByMatch.ts'

test.each([
  ['Łódź', 'lod', '[Łód]ź'],
  ['Lo\u0301dz', 'lo', '[Lo\u0301]dz'],
  ['Gießen', 'giess', '[Gieß]en'],
  ['L’Haÿ-les-Roses', "l'hay ros", '[L’Haÿ]-les-[Ros]es'],
  ['‘Ewa Beach', 'ewa', '‘[Ewa] Beach'],
  ['San Sebastián', 's seb', '[S]an [Seb]astián'],
  ['Babylon', 'lon', 'Babylon'],
  ['<b>Oslo', '.* (', '<b>Oslo'],
])('%s searched for by "%s" reads %s', (text, query, expected) => {
  const parts = splitByMatch(text, query)
  expect(parts.map((part) => (part.isMatch ? `[${part.text}]` : part.text)).join('')).toBe(expected)
})
