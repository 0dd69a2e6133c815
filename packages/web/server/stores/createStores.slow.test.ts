import { hash } from 'node:crypto'
import { beforeAll, expect, test } from 'vitest'
import type { Store } from '../../shared/api.ts'
import { foldedWords } from '../../shared/foldedWords.ts'
import { productsInAd } from '../ads/productsInAd.ts'
import type { Database } from '../sqlite/openDatabase.ts'
import { readPlaceQueries } from '../test/readPlaceQueries.ts'
import { citiesGazetteer } from './citiesGazetteer.ts'
import { createStores, type Stores } from './createStores.ts'
import { openPlaceIndex } from './openPlaceIndex.ts'

let index: Database
let stores: Stores

beforeAll(() => {
  index = openPlaceIndex(':memory:', citiesGazetteer())
  stores = createStores(index)
})

function allPages(query: string) {
  const items: Store[] = []
  let cursor: string | undefined
  do {
    const page = stores.search(query, cursor)
    items.push(...page.items)
    cursor = page.nextCursor
  } while (cursor)
  return items
}

test.each([
  ['lodz', 'Łódź', 'Poland'],
  ['  ŁÓDŹ\t', 'Łódź', 'Poland'],
  ['Łódź'.normalize('NFD'), 'Łódź', 'Poland'],
  ['\uFEFFｌｏｄｚ\u200B\r\n', 'Łódź', 'Poland'],
  ['tromso', 'Tromsø', 'Norway'],
  ['diyarbakir', 'Diyarbakır', expect.stringMatching(/^T/)],
  ['giessen hesse', 'Gießen', 'Germany'],
  ['koeln', 'Köln', 'Germany'],
  ["l'aquila", "L'Aquila", 'Italy'],
  ['l’aquila', "L'Aquila", 'Italy'],
  ['l aquila', "L'Aquila", 'Italy'],
  ['laquila', "L'Aquila", 'Italy'],
  ['aix en\u00A0prov', 'Aix-en-Provence', 'France'],
  ['aix–en–provence', 'Aix-en-Provence', 'France'],
  ['saint louis missouri', 'St. Louis', 'United States'],
  ['ＳＥＡＴＴＬＥ，ＷＡ　９８１０１', 'Seattle', 'United States'],
  ['Seattle,\u00A0WA\r\n98101', 'Seattle', 'United States'],
  ['“New York, N.Y.”', 'New York City', 'United States'],
  ['서울'.normalize('NFD'), 'Seoul', 'South Korea'],
  ['İSTANBUL', 'Istanbul', expect.stringMatching(/^T/)],
  ['МОСКВА', 'Moscow', 'Russia'],
  ['Brisbane QLD 4000', 'Brisbane', 'Australia'],
  ['paris', 'Paris', 'France'],
  ['london', 'London', 'United Kingdom'],
  ['london ontario', 'London', 'Canada'],
  ['canada london', 'London', 'Canada'],
  ['Paris, TX', 'Paris', 'United States'],
  ['san jose costa rica', 'San José', 'Costa Rica'],
])('%j finds %s first', (query, name, country) => {
  expect(stores.search(query).items[0]).toMatchObject({ name, country })
})

test('a store has readable names, and its id leads back to it', () => {
  const store = { id: 'lodz-0jn65uac', name: 'Łódź', region: 'Łódź Voivodeship', country: 'Poland' }
  expect(stores.search('lodz').items[0]).toEqual(store)
  expect(stores.get(store.id)).toEqual(store)
})

test.each(['placeQueries', 'freshPlaceQueries'] as const)(
  '95%% of %s find what is meant first',
  (file) => {
    const labelled = readPlaceQueries(file)
    const misses = labelled.filter(([query, name, area]) => {
      const [first] = stores.search(query).items
      return first?.name !== name || !`${first.region} ${first.country}`.includes(area)
    })
    expect(labelled.length).toBeGreaterThan(100)
    expect(misses.length / labelled.length, misses.join('\n')).toBeLessThanOrEqual(0.05)
  },
)

test.each([
  ['Munich', undefined],
  ['münch', 'München'],
  ['roma', 'Roma'],
  ['MÜNCHEN, Bavaria', 'München'],
  ['nyc', 'NYC'],
  ['Моск', expect.stringMatching(/^Моск/)],
  ['東京', '東京'],
  ['chicgo', undefined],
  ['bombya', 'Bombay'],
])('the first store for %j shows the other name %j', (query, matchedName) => {
  expect(stores.search(query).items[0]!.matchedName).toEqual(matchedName)
})

test('a typo is forgiven only when nothing else matches', () => {
  expect(allPages('bolton').map(({ name }) => name)).not.toContain('Boston')
  expect(stores.search('bostno').items[0]!.name).toBe('Boston')
})

test('a digit counts where a name has it', () => {
  expect(stores.search('lyon 03').items[0]!.name).toBe('Lyon 03')
})

test('every store has the id, and so the ad, that links to it were made with', () => {
  const rows = index.all<object>('SELECT id, name, lat, lng FROM places ORDER BY id')
  expect(hash('sha256', rows.map((row) => Object.values(row).join()).join('\n'))).toBe(
    'a5062abe93d832a4fa52ef8b9b60112fd8f508c287f35f150a85169dfcb19d16',
  )
  expect(hash('sha256', JSON.stringify(productsInAd('lodz-0jn65uac')))).toBe(
    '0c3b559e129b655f58eefd68faf277caf9a86e80fa6d74f5c12710b453e8d584',
  )
})

test('a region narrows a search, but finds nothing on its own', () => {
  expect(stores.search('paris texas').items).toMatchObject([{ name: 'Paris', region: 'Texas' }])
  expect(stores.search('voivodeship').total).toBe(0)
})

test.each(['spring', 'san jose', 'new y', 'bad b germ'])(
  'the pages of %j hold every match that a scan finds, once',
  (query) => {
    const words = foldedWords(query)
    const starts = (text: string) => (word: string) =>
      foldedWords(text).some((own) => own.startsWith(word))
    const scanned = index
      .all<Store>('SELECT * FROM places WHERE id LIKE ?', `%${words[0]}%`)
      .filter(({ name }) => words.some(starts(name)))
      .filter(({ name, region, country }) => words.every(starts(`${name} ${region} ${country}`)))
    const ids = allPages(query).map(({ id }) => id)

    expect(scanned.length).toBeGreaterThan(20)
    expect(ids).toEqual(expect.arrayContaining(scanned.map(({ id }) => id)))
    expect(new Set(ids).size).toBe(ids.length)
    expect(stores.search(query).total).toBe(ids.length)
  },
)

test.each(['"lodz', 'lodz*', '(lodz)', '^lodz', '-lodz', 'lodz\0', '%lodz_', "lodz'; --"])(
  'the syntax in %j is plain text',
  (query) => expect(stores.search(query)).toEqual(stores.search('lodz')),
)

test.each(['', '"*"', '🥕', 'lodz OR paris', 'name:lodz', 'NEAR(lodz', '\uD800'])(
  '%j finds nothing',
  (query) => {
    expect(stores.search(query)).toEqual({ items: [], total: 0 })
  },
)

test('a cursor suits only its own search', () => {
  const { nextCursor = '' } = stores.search('san')
  expect(stores.search(' SAN ', nextCursor).items).toHaveLength(20)
  expect(() => stores.search('sant', nextCursor)).toThrow(/^cursor:/)
  expect(() => stores.search('san', `1${nextCursor}`)).toThrow(/^cursor:/)
})
