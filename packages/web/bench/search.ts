// Times the place search against a LIKE scan of the same places, on prefixes of real names
// and on whole queries as people type them.
import { mkdtempSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { seededRandom } from '../server/seededRandom.ts'
import { openDatabase } from '../server/sqlite/openDatabase.ts'
import { citiesGazetteer } from '../server/stores/citiesGazetteer.ts'
import { createStores } from '../server/stores/createStores.ts'
import { openPlaceIndex } from '../server/stores/openPlaceIndex.ts'
import { readPlaceQueries } from '../server/test/readPlaceQueries.ts'
import { foldedWords } from '../shared/foldedWords.ts'
import { percentile } from './percentile.ts'

const PREFIXES = 500
const TARGET_RATIO = 10

const folder = mkdtempSync(join(tmpdir(), 'epickit-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true, force: true }))

const gazetteer = citiesGazetteer()
const buildStart = performance.now()
const stores = createStores(openPlaceIndex(join(folder, 'places.db'), gazetteer))
const buildMs = performance.now() - buildStart

// The scan gets every advantage: a narrow table in memory, folded beforehand, and only the names
// to look at. It returns a page with the exact name first, and no total.
const names = gazetteer.read().map(({ name }) => name)
const fold = (text: string): string => ` ${foldedWords(text).join(' ')}`
const plain = openDatabase(':memory:')
plain.exec('CREATE TABLE places (name TEXT, folded TEXT)')
plain.transaction(() => {
  for (const name of names) plain.run('INSERT INTO places VALUES (?, ?)', name, fold(name))
})
const SCAN = 'SELECT name FROM places WHERE folded LIKE ? ORDER BY length(folded) LIMIT 21'

// Three to ten characters: the finder sends nothing shorter.
const random = seededRandom('search benchmark')
const prefixes = Array.from({ length: PREFIXES }, () => {
  const name = names[Math.floor(random() * names.length)] ?? ''
  return name.slice(0, 3 + Math.floor(random() * 8))
})

function timeOf(search: () => unknown): number {
  const start = performance.now()
  search()
  return performance.now() - start
}

// The two take turns, so that a busy machine slows both alike.
const measure = (query: string): { indexMs: number; scanMs: number } => ({
  indexMs: timeOf(() => stores.search(query)),
  scanMs: timeOf(() => plain.all(SCAN, `%${fold(query)}%`)),
})

function report(title: string, queries: string[]): void {
  const samples = queries.map(measure)
  const indexTimes = samples.map(({ indexMs }) => indexMs)
  const scanTimes = samples.map(({ scanMs }) => scanMs)
  console.log(`${queries.length} ${title}`)
  for (const percent of [50, 95]) {
    const [indexMs, scanMs] = [percentile(indexTimes, percent), percentile(scanTimes, percent)]
    const ratio = scanMs / indexMs
    console.log(
      `p${percent}: FTS5 ${indexMs.toFixed(2)} ms, LIKE ${scanMs.toFixed(2)} ms, ` +
        `${ratio.toFixed(1)} times faster (target ${TARGET_RATIO}: ${ratio >= TARGET_RATIO ? 'met' : 'missed'})`,
    )
  }
}

console.log(`${names.length} places, indexed in ${(buildMs / 1000).toFixed(1)} s`)
console.log(`Node ${process.versions.node}, ${cpus()[0]?.model}`)
for (const warmUp of names.slice(0, 50)) measure(warmUp)
report('prefixes of real names', prefixes)
report(
  'whole queries, with areas, other names and typos, many of which the scan does not find',
  readPlaceQueries('placeQueries').map(([query]) => query),
)
if (prefixes.some((prefix) => stores.search(prefix).total === 0)) {
  throw new Error('The prefix of a real name found nothing.')
}
