const NAMED_IMPORT = /^import \{ (.+) \} from "rxjs";$/m

/**
 * A build step that reads RxJS's exports from its namespace. On RxJS 6 a named import of an operator
 * fails as the modules are linked, before any of them can say which version is needed.
 * The line stays one line, so source maps hold, and bundlers still drop the rest of RxJS.
 */
export const linkOnAnyRxjs = {
  name: 'link-on-any-rxjs',
  generateBundle(_options: unknown, files: Record<string, { type: string; code?: string }>): void {
    for (const [name, file] of Object.entries(files)) {
      if (!name.endsWith('.js') || !file.code) continue
      file.code = file.code.replace(NAMED_IMPORT, (_line, imports: string) => {
        const constants = imports.split(', ').map((entry) => {
          const [exported, local = exported] = entry.split(' as ')
          return `${local} = rxjs.${exported}`
        })
        return `import * as rxjs from "rxjs"; const ${constants.join(', ')};`
      })
    }
  },
}
