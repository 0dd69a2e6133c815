import { migrate } from './migrate.ts'
import { migrations } from './migrations.ts'
import { type Database, openDatabase } from './openDatabase.ts'

/** The whole server stands still while it waits, so this outlasts another's commit and no more. */
const LOCK_WAIT_MS = 100

/** Opens the accounts, sessions and orders. A write is on disk by the time its call returns. */
export function openShopDatabase(file: string): Database {
  const db = openDatabase(file)
  try {
    migrate(db, migrations)
    db.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON')
    db.exec(`PRAGMA busy_timeout = ${LOCK_WAIT_MS}`)
  } catch (error) {
    db.close()
    throw error
  }
  return {
    ...db,
    close() {
      // Leaves everything in the main file, so that a copy of it alone is a backup.
      db.exec('PRAGMA wal_checkpoint(TRUNCATE)')
      db.close()
    },
  }
}
