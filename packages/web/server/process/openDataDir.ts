import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import type { Database } from '../sqlite/openDatabase.ts'
import { openShopDatabase } from '../sqlite/openShopDatabase.ts'
import { citiesGazetteer } from '../stores/citiesGazetteer.ts'
import { openPlaceIndex } from '../stores/openPlaceIndex.ts'

/** Opens both data files. The shop's comes first, so that a refusal of it changes nothing at all. */
export function openDataDir(dataDir: string): { shop: Database; placeIndex: Database } {
  const announce = (): void => console.log('Building the place index; this takes a few seconds…')

  tryPath(dataDir, (folder) => mkdirSync(folder, { recursive: true, mode: 0o700 }))
  return {
    shop: tryPath(join(dataDir, 'shop.db'), openShopDatabase),
    placeIndex: tryPath(join(dataDir, 'places.db'), (file) =>
      openPlaceIndex(file, citiesGazetteer(), announce),
    ),
  }
}

function tryPath<Result>(path: string, open: (path: string) => Result): Result {
  try {
    return open(path)
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException
    const reason = code === 'EEXIST' ? 'it is a file, not a folder' : message
    throw new Error(`Cannot use ${path} (DATA_DIR): ${reason}.`, { cause })
  }
}
