import type { Database } from '../sqlite/openDatabase.ts'

/** What the index has terms for. */
export interface Vocabulary {
  /** Those of `keys` that are the whole name of some place, its own or another. */
  knownKeys(keys: string[]): string[]
  /** The words of regions and countries that start so. */
  areaWords(start: string): string[]
}

const KNOWN_KEYS = `
  SELECT DISTINCT value AS key FROM json_each(?)
  CROSS JOIN place_terms ON term IN ('=' || value, '~~~' || value)`

const AREA_WORDS = "SELECT substr(term, 2) AS word FROM place_terms WHERE term > '@' AND term < 'A'"

export function openVocabulary(index: Database): Vocabulary {
  const areaWords = index.all<{ word: string }>(AREA_WORDS).map(({ word }) => word)
  return {
    knownKeys: (keys) =>
      index.all<{ key: string }>(KNOWN_KEYS, JSON.stringify(keys)).map(({ key }) => key),
    areaWords: (start) => areaWords.filter((word) => word.startsWith(start)),
  }
}
