import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { brotliCompressSync, gzipSync } from 'node:zlib'
import type { Plugin } from 'vite'

/** Writes a `.br` and a `.gz` beside each text file of a build, for the server to choose from. */
export function precompress(): Plugin {
  return {
    name: 'precompress',
    async writeBundle({ dir = '' }, bundle) {
      for (const name of Object.keys(bundle).filter((file) => /\.(html|js|css)$/.test(file))) {
        const path = join(dir, name)
        const contents = await readFile(path)
        await writeFile(`${path}.br`, brotliCompressSync(contents))
        await writeFile(`${path}.gz`, gzipSync(contents, { level: 9 }))
      }
    },
  }
}
