import { expect, test } from 'vitest'
import { migrate } from './migrate.ts'
import { openDatabase } from './openDatabase.ts'

const first = "CREATE TABLE notes (text); INSERT INTO notes VALUES ('kept')"
const second = 'ALTER TABLE notes ADD stars DEFAULT 5'

test('runs only the steps that a file has not had', () => {
  const db = openDatabase(':memory:')
  migrate(db, [first])
  migrate(db, [first, second])
  migrate(db, [first, second])
  expect(db.all('SELECT * FROM notes')).toEqual([{ text: 'kept', stars: 5 }])
})

test('a failing step undoes those before it', () => {
  const db = openDatabase(':memory:')
  migrate(db, [first])
  expect(() => migrate(db, [first, second, 'DROP TABLE missing'])).toThrow(/missing/)
  expect(db.all('SELECT * FROM notes')).toEqual([{ text: 'kept' }])
  expect(db.get('PRAGMA user_version')).toEqual({ user_version: 1 })
})
