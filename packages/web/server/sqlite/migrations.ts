/** The schema of `shop.db`, oldest step first. To change it, add a step; never edit one that shipped. */
export const migrations: readonly string[] = [
  `CREATE TABLE accounts (
     id INTEGER PRIMARY KEY,
     email TEXT NOT NULL UNIQUE,
     password_hash TEXT NOT NULL
   ) STRICT;

   CREATE TABLE sessions (
     token_hash TEXT PRIMARY KEY,
     account_id INTEGER NOT NULL REFERENCES accounts,
     expires_at INTEGER NOT NULL
   ) STRICT;
   CREATE INDEX sessions_by_expiry ON sessions (expires_at);

   CREATE TABLE orders (
     position INTEGER PRIMARY KEY,
     id TEXT NOT NULL UNIQUE,
     account_id INTEGER NOT NULL REFERENCES accounts,
     idempotency_key TEXT NOT NULL,
     store_id TEXT NOT NULL,
     product_id TEXT NOT NULL,
     quantity INTEGER NOT NULL,
     created_at INTEGER NOT NULL,
     receipt TEXT NOT NULL, -- JSON: the store, the product and the total, as they were
     UNIQUE (account_id, idempotency_key)
   ) STRICT;
   CREATE INDEX orders_by_account ON orders (account_id, position);
   CREATE INDEX orders_by_shelf ON orders (store_id, product_id, created_at)`,
]
