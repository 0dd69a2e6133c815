import Libsql from 'libsql'

type Value = string | number

/** A SQLite connection whose statements are prepared once. Values are always bound, never spliced. */
export interface Database {
  all<Row>(sql: string, ...values: Value[]): Row[]
  get<Row>(sql: string, ...values: Value[]): Row | undefined
  run(sql: string, ...values: Value[]): void
  exec(script: string): void
  /**
   * Takes the write lock first, so what `work` reads is still true when it writes. Inside another
   * transaction, it is part of that one.
   */
  transaction<Result>(work: () => Result): Result
  close(): void
}

const LOCK_WAIT_MS = 30_000

const WRITE = /\b(INSERT|UPDATE|DELETE)\b/

export function openDatabase(file: string): Database {
  const connection = new Libsql(file, { timeout: LOCK_WAIT_MS })
  const statements = new Map<string, Libsql.Statement>()

  // libsql does not reset a statement that met a lock, and no later COMMIT gets past it. So a write
  // always runs in a transaction: then it is BEGIN, which is not kept, that meets the lock.
  function execute<Result>(sql: string, use: (statement: Libsql.Statement) => Result): Result {
    const statement = statements.get(sql) ?? connection.prepare(sql)
    statements.set(sql, statement)
    return WRITE.test(sql) ? transaction(() => use(statement)) : use(statement)
  }

  function transaction<Result>(work: () => Result): Result {
    if (connection.inTransaction) return work()
    connection.exec('BEGIN IMMEDIATE')
    try {
      const result = work()
      connection.exec('COMMIT')
      return result
    } finally {
      // On some errors, such as a full disk, SQLite has rolled back already.
      if (connection.inTransaction) connection.exec('ROLLBACK')
    }
  }

  const all = <Row>(sql: string, ...values: Value[]): Row[] =>
    execute(sql, (statement) => statement.all(values) as Row[])

  return {
    all,
    // libsql's own `get` adds a `_metadata` field to the row.
    get: <Row>(sql: string, ...values: Value[]) => all<Row>(sql, ...values)[0],
    run: (sql, ...values) => void execute(sql, (statement) => statement.run(values)),
    exec: (script) => void connection.exec(script),
    transaction,
    close: () => void connection.close(),
  }
}
