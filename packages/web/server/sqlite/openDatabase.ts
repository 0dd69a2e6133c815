import Libsql from 'libsql'

type Value = string | number

/** A SQLite connection whose statements are prepared once. Values are always bound, never spliced. */
export interface Database {
  all<Row>(sql: string, ...values: Value[]): Row[]
  get<Row>(sql: string, ...values: Value[]): Row | undefined
  run(sql: string, ...values: Value[]): void
  exec(script: string): void
  /** Takes the write lock first, so what `work` reads is still true when it writes. */
  transaction<Result>(work: () => Result): Result
  close(): void
}

const LOCK_WAIT_MS = 30_000

export function openDatabase(file: string): Database {
  const connection = new Libsql(file, { timeout: LOCK_WAIT_MS })
  const statements = new Map<string, Libsql.Statement>()

  function prepared(sql: string): Libsql.Statement {
    const statement = statements.get(sql) ?? connection.prepare(sql)
    statements.set(sql, statement)
    return statement
  }

  const all = <Row>(sql: string, ...values: Value[]): Row[] => prepared(sql).all(values) as Row[]

  return {
    all,
    // libsql's own `get` adds a `_metadata` field to the row.
    get: <Row>(sql: string, ...values: Value[]) => all<Row>(sql, ...values)[0],
    run: (sql, ...values) => void prepared(sql).run(values),
    exec: (script) => void connection.exec(script),
    transaction(work) {
      connection.exec('BEGIN IMMEDIATE')
      try {
        const result = work()
        connection.exec('COMMIT')
        return result
      } finally {
        // On some errors, such as a full disk, SQLite has rolled back already.
        if (connection.inTransaction) connection.exec('ROLLBACK')
      }
    },
    close: () => void connection.close(),
  }
}
