import type { Database } from '../sqlite/openDatabase.ts'
import { assignStoreIds, type KnownPlace } from './assignStoreIds.ts'
import type { Place } from './citiesGazetteer.ts'
import { otherNamesOf } from './otherNamesOf.ts'
import { spellingsOf } from './spellingsOf.ts'

// Text is folded before SQLite sees it, so the tokenizer only has to split at spaces. Each term
// starts with a mark of what it is: see `matchTiers`. A row's id is its place's rank by population.
const SCHEMA = `
  DROP TABLE IF EXISTS places;
  DROP TABLE IF EXISTS place_terms;
  DROP TABLE IF EXISTS place_words;
  DROP TABLE IF EXISTS edition;
  CREATE TABLE places (
    rank INTEGER PRIMARY KEY, id TEXT, name TEXT, region TEXT, country TEXT,
    district TEXT, lat REAL, lng REAL, population INTEGER, other_names TEXT
  );
  CREATE VIRTUAL TABLE place_words USING fts5(
    terms, content='', columnsize=0, detail=none, prefix='2 3 4', tokenize="ascii tokenchars '=~+@'"
  );
  CREATE VIRTUAL TABLE place_terms USING fts5vocab(place_words, row);
  CREATE TABLE edition (version TEXT);
  -- Fewer and larger segments, merged once at the end.
  INSERT INTO place_words (place_words, rank) VALUES ('hashsize', 67108864), ('automerge', 0)`

const INSERT_TERMS = `
  INSERT INTO place_words (rowid, terms) SELECT CAST(? AS INTEGER) + key + 1, value FROM json_each(?)`

/** A call into SQLite costs more than a row does, and FTS5 writes a segment for each statement. */
const PLACES_AT_ONCE = 200
const TERMS_AT_ONCE = 30_000

/** Few smaller places are listed at all, so one of unknown size counts as this large. */
const MIN_POPULATION = 1000

/**
 * Replaces the index in one transaction. A build that is interrupted, even by a kill, leaves what
 * was there before: an older index, or nothing.
 */
export function buildPlaceIndex(db: Database, places: Place[], version: string): void {
  db.transaction(() => {
    const ids = assignStoreIds(places, knownPlaces(db))
    db.exec(SCHEMA)

    const ranked = places.toSorted((a, b) => b.population - a.population)
    const terms: string[] = []
    // Thousands of places share an area, and folding it once for all of them is much quicker.
    const areas = new Map<string, string>()

    function rowOf(place: Place): (string | number)[] {
      const { name, region, country, areaAliases, district, lat, lng } = place
      const area = `${region} ${country} ${areaAliases}`
      const areaTerms = areas.get(area) ?? wordTerms('@', spellingsOf(area))
      areas.set(area, areaTerms)

      const spellings = spellingsOf(name)
      const keys = spellings.map((spelling) => spelling.replaceAll(' ', ''))
      const others = otherNamesOf(place.otherNames)
      for (const key of keys) others.delete(key)
      const nameTerms = `=${keys.join(' =')}${['', ...others.keys()].join(' ~')}`
      terms.push(`${nameTerms} ${wordTerms('+', spellings)} ${areaTerms}`)

      const population = Math.max(place.population, MIN_POPULATION)
      const shown = [ids.get(place) ?? '', name, region, country]
      return [...shown, district, lat, lng, population, [...others.values()].join()]
    }

    for (let start = 0; start < ranked.length; start += PLACES_AT_ONCE) {
      const rows = ranked.slice(start, start + PLACES_AT_ONCE).map(rowOf)
      const blanks = rows.map(() => '(NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)').join()
      db.run(`INSERT INTO places VALUES ${blanks}`, ...rows.flat())
      const done = start + rows.length
      if (terms.length >= TERMS_AT_ONCE || done === ranked.length) {
        db.run(INSERT_TERMS, done - terms.length, JSON.stringify(terms.splice(0)))
      }
    }
    db.exec(`
      CREATE UNIQUE INDEX places_by_id ON places (id);
      INSERT INTO place_words (place_words) VALUES ('optimize')`)
    db.run('INSERT INTO edition VALUES (?)', version)
  })
}

function wordTerms(mark: string, spellings: string[]): string {
  return mark + spellings.join(' ').replaceAll(' ', ` ${mark}`)
}

function knownPlaces(db: Database): KnownPlace[] {
  const isFirstBuild = !db.get("SELECT 1 FROM sqlite_schema WHERE name = 'places'")
  return isFirstBuild ? [] : db.all('SELECT id, name, district, lat, lng FROM places')
}
