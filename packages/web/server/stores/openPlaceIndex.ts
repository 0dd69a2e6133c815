import { rmSync } from 'node:fs'
import { type Database, openDatabase } from '../sqlite/openDatabase.ts'
import { buildPlaceIndex } from './buildPlaceIndex.ts'
import type { Gazetteer } from './citiesGazetteer.ts'

/** Raise this when the index's tables, its terms or the folding of text change. */
const FORMAT = 2

/** Opens the place index, and first builds it if it is missing, out of date or unreadable. */
export function openPlaceIndex(file: string, gazetteer: Gazetteer, onBuild?: () => void): Database {
  const wanted = `${FORMAT}:${gazetteer.version}`
  const { db, version } = openOrDiscard(file)
  if (version !== wanted) {
    onBuild?.()
    buildPlaceIndex(db, gazetteer.read(), wanted)
    // The connection keeps FTS5's large build buffer, and every prefix search would walk through it.
    if (file !== ':memory:') {
      db.close()
      return openPlaceIndex(file, gazetteer)
    }
  }
  // Searches jump all over the file; mapping it saves a system call for each page they read.
  db.exec('PRAGMA mmap_size = 268435456')
  return db
}

function openOrDiscard(file: string): { db: Database; version?: string } {
  const db = openDatabase(file)
  try {
    if (!db.get("SELECT 1 FROM sqlite_schema WHERE name = 'edition'")) return { db }
    return { db, ...db.get<{ version: string }>('SELECT version FROM edition') }
  } catch (error) {
    db.close()
    if (!/^SQLITE_(NOTADB|CORRUPT)/.test(String((error as { code?: unknown }).code))) throw error
    rmSync(file)
    return { db: openDatabase(file) }
  }
}
