import type { Database } from '../sqlite/openDatabase.ts'
import { assignStoreIds, type KnownPlace } from './assignStoreIds.ts'
import type { Place } from './citiesGazetteer.ts'
import { createTermsOf } from './createTermsOf.ts'

// Text is folded before SQLite sees it, so the tokenizer only has to split at spaces. Each term
// starts with a mark of what it is: see `createTermsOf`. A row's id is its place's rank by population.
// A prefix's length counts the mark, and FTS5 serves length 5 from the index for 6.
const SCHEMA = `
  DROP TABLE IF EXISTS places;
  DROP TABLE IF EXISTS place_terms;
  DROP TABLE IF EXISTS place_words;
  DROP TABLE IF EXISTS edition;
  CREATE TABLE places (
    rank INTEGER PRIMARY KEY, id TEXT, name TEXT, region TEXT, country TEXT,
    district TEXT, lat TEXT, lng TEXT, population INTEGER, other_names TEXT
  );
  CREATE VIRTUAL TABLE place_words USING fts5(
    terms, content='', columnsize=0, detail=none, prefix='2 3 4 6', tokenize="ascii tokenchars '=~+@'"
  );
  CREATE VIRTUAL TABLE place_terms USING fts5vocab(place_words, row);
  CREATE TABLE edition (version TEXT);
  -- Fewer and larger segments, merged once at the end.
  INSERT INTO place_words (place_words, rank) VALUES ('hashsize', 67108864), ('automerge', 0)`

// Binding a value costs more than reading it from JSON, so each batch is bound as one text.
const INSERT_PLACES = `
  WITH batch AS MATERIALIZED (SELECT jsonb(value) AS it FROM json_each(?))
  INSERT INTO places
  SELECT NULL, it->>0, it->>1, it->>2, it->>3, it->>4, it->>5, it->>6, it->>7, it->>8 FROM batch`

const INSERT_TERMS = `
  INSERT INTO place_words (rowid, terms) SELECT CAST(? AS INTEGER) + key + 1, value FROM json_each(?)`

const BATCH_SIZE = 10_000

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
    const termsOf = createTermsOf()
    for (let start = 0; start < ranked.length; start += BATCH_SIZE) {
      const batch = ranked.slice(start, start + BATCH_SIZE)
      db.run(INSERT_PLACES, JSON.stringify(batch.map((place) => rowOf(place, ids.get(place)))))
      db.run(INSERT_TERMS, start, JSON.stringify(batch.map(termsOf)))
    }

    db.exec(`
      CREATE UNIQUE INDEX places_by_id ON places (id);
      INSERT INTO place_words (place_words) VALUES ('optimize')`)
    db.run('INSERT INTO edition VALUES (?)', version)
  })
}

function rowOf(place: Place, id?: string): unknown[] {
  const { name, region, country, district, lat, lng, otherNames } = place
  const population = Math.max(place.population, MIN_POPULATION)
  // As text: SQLite reads some decimals a hair off, and a rebuild knows a place by its position.
  return [id, name, region, country, district, String(lat), String(lng), population, otherNames]
}

function knownPlaces(db: Database): KnownPlace[] {
  const isFirstBuild = !db.get("SELECT 1 FROM sqlite_schema WHERE name = 'places'")
  if (isFirstBuild) return []
  return db
    .all<KnownPlace>('SELECT id, name, district, lat, lng FROM places')
    .map((place) => ({ ...place, lat: Number(place.lat), lng: Number(place.lng) }))
}
