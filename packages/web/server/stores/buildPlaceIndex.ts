import type { Database } from '../sqlite/openDatabase.ts'
import { assignStoreIds, type KnownPlace } from './assignStoreIds.ts'
import type { Place } from './citiesGazetteer.ts'
import { rankPlaces } from './rankPlaces.ts'
import { spellingsOf } from './spellingsOf.ts'

// Text is folded before SQLite sees it, so the tokenizer only has to split at spaces.
// `whole` holds each spelling of the name as one token, `_new_york`, which tells an exact match or
// the start of a name from words found anywhere in it. A row's id is its place's rank.
const SCHEMA = `
  DROP TABLE IF EXISTS places;
  DROP TABLE IF EXISTS place_words;
  DROP TABLE IF EXISTS edition;
  CREATE TABLE places (
    rank INTEGER PRIMARY KEY, id TEXT, name TEXT, region TEXT, country TEXT,
    district TEXT, lat REAL, lng REAL
  );
  CREATE VIRTUAL TABLE place_words USING fts5(
    name, area, whole,
    content='', columnsize=0, detail=column, prefix='1 2 3 4', tokenize="ascii tokenchars '_'"
  );
  CREATE TABLE edition (version TEXT)`

/**
 * Replaces the index in one transaction. A build that is interrupted, even by a kill, leaves what
 * was there before: an older index, or nothing.
 */
export function buildPlaceIndex(db: Database, places: Place[], version: string): void {
  db.transaction(() => {
    const ids = assignStoreIds(places, knownPlaces(db))
    db.exec(SCHEMA)

    // Thousands of places share an area, and folding it once for all of them is much quicker.
    const areas = new Map<string, string>()
    for (const [index, place] of rankPlaces(places).entries()) {
      const { name, region, country, abbreviations, district, lat, lng } = place
      const rank = index + 1
      const row = [rank, ids.get(place) ?? '', name, region, country, district, lat, lng]
      db.run('INSERT INTO places VALUES (?, ?, ?, ?, ?, ?, ?, ?)', ...row)

      const area = `${region} ${country} ${abbreviations}`
      const areaWords = areas.get(area) ?? spellingsOf(area).join(' ')
      areas.set(area, areaWords)
      const spellings = spellingsOf(name)
      db.run(
        'INSERT INTO place_words (rowid, name, area, whole) VALUES (?, ?, ?, ?)',
        rank,
        spellings.join(' '),
        areaWords,
        spellings.map((spelling) => `_${spelling.replaceAll(' ', '_')}`).join(' '),
      )
    }

    db.exec(`
      CREATE UNIQUE INDEX places_by_id ON places (id);
      INSERT INTO place_words (place_words) VALUES ('optimize')`)
    db.run('INSERT INTO edition VALUES (?)', version)
  })
}

function knownPlaces(db: Database): KnownPlace[] {
  const isFirstBuild = !db.get("SELECT 1 FROM sqlite_schema WHERE name = 'places'")
  return isFirstBuild ? [] : db.all('SELECT id, name, district, lat, lng FROM places')
}
