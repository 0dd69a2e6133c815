import type { Database } from './openDatabase.ts'

/**
 * Runs the migrations that the file has not had, all or none. The file's `user_version` counts
 * those it has. A file that has had more than are known is refused before anything is written.
 */
export function migrate(db: Database, migrations: readonly string[]): void {
  db.transaction(() => {
    const version = db.get<{ user_version: number }>('PRAGMA user_version')?.user_version ?? 0
    if (version > migrations.length) {
      throw new Error(
        `its schema version ${version} is newer than this server's ${migrations.length}; ` +
          'upgrade the server or choose another DATA_DIR',
      )
    }
    for (const [index, migration] of migrations.entries()) {
      if (index >= version) db.exec(`${migration}; PRAGMA user_version = ${index + 1}`)
    }
  })
}
