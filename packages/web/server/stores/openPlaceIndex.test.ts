import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { polishTown } from '../test/polishTown.ts'
import { scratchFolder } from '../test/scratchFolder.ts'
import type { Place } from './citiesGazetteer.ts'
import { createStores } from './createStores.ts'
import { openPlaceIndex } from './openPlaceIndex.ts'

const newFile = () => join(scratchFolder(), 'places.db')
const open = (file: string, version: string, read: () => Place[]) =>
  createStores(openPlaceIndex(file, { version, read }))

test('builds once for each version of the places', () => {
  const file = newFile()
  const read = vi.fn(() => [polishTown('Łódź')])
  for (const version of ['1', '1', '2', '2']) open(file, version, read)
  expect(read).toHaveBeenCalledTimes(2)
})

test('a build from nothing gives the same ids, whatever other places there are', () => {
  const alone = open(newFile(), '1', () => [polishTown('Łódź')])
  const inCompany = open(newFile(), '2', () => [polishTown('Ełk', 53), polishTown('Łódź')])
  expect(inCompany.search('lodz').items).toEqual(alone.search('lodz').items)
})

test('ids outlast an update that renames one place, moves another and adds a namesake', () => {
  const file = newFile()
  const before = open(file, '1', () => [
    polishTown('Lodz', 51),
    polishTown('Kutno', 52),
    polishTown('Wola', 53),
  ])
  const ids = ['lodz', 'kutno', 'wola'].map((query) => before.search(query).items[0]?.id ?? '')

  const after = open(file, '2', () => [
    { ...polishTown('Wola', 50), region: 'Silesia' },
    polishTown('Wola', 53),
    polishTown('Kutno', 52.01),
    polishTown('Łódź', 51),
  ])
  expect(ids.map((id) => after.get(id))).toMatchObject([
    { name: 'Łódź' },
    { name: 'Kutno' },
    { name: 'Wola', region: 'Łódź Voivodeship' },
  ])
})

test('a place listed twice gets two ids', () => {
  const { items } = open(newFile(), '1', () => [polishTown('Wola'), polishTown('Wola')]).search(
    'wola',
  )
  expect(new Set(items.map(({ id }) => id)).size).toBe(2)
})

test('a file that is not a database is replaced', () => {
  const file = newFile()
  writeFileSync(file, 'not a database, '.repeat(100))
  expect(open(file, '1', () => [polishTown('Łódź')]).search('lodz').total).toBe(1)
})
