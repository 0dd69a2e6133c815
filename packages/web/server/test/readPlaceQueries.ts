import { readFileSync } from 'node:fs'

type Labelled = [query: string, name: string, area: string]

/** Model-labelled queries, each with the name of the place that is meant and a part of its area. */
export function readPlaceQueries(file: 'placeQueries' | 'freshPlaceQueries'): Labelled[] {
  return readFileSync(new URL(`${file}.txt`, import.meta.url), 'utf8')
    .split(/\r?\n/)
    .filter((line) => /^[^#]/.test(line))
    .map((line) => line.split(' | ') as Labelled)
}
