-- A shop.db as version 0.1.0 wrote it: one member and one order. Leave it as it is: it must open.
CREATE TABLE accounts (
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
CREATE INDEX orders_by_shelf ON orders (store_id, product_id, created_at);
INSERT INTO accounts VALUES (1, 'ann@example.com', '16$1$1$QonibRfGowmhD-Tjs44G7A$uZjZ9nihQug5Goh8VOqVnu6LYUkBiFOjWMP1UcaXzvg');
INSERT INTO sessions VALUES ('8hQD9IntACT6mQF834ndI2KmopKihC3SIxh9HJuTjr4', 1, 1738281600000);
INSERT INTO orders VALUES (1, '8fed510d-214a-48e7-a871-45aca4083b25', 1, 'placed-by-0-1-0', 'lodz-20kg5e4b', 'early-bird-honey-oat-cereal-12-oz', 2, 1735689600000, '{"store":{"id":"lodz-20kg5e4b","name":"Łódź","region":"Łódź Voivodeship","country":"Poland"},"product":{"id":"early-bird-honey-oat-cereal-12-oz","name":"Honey Oat Cereal","brand":"Early Bird","size":"12 oz","emoji":"🥣"},"totalCents":558}');
PRAGMA user_version = 1;
