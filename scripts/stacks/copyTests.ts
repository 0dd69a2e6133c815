import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import ts from 'typescript'
import { root } from '../scratch.ts'

type Format = 'jest' | 'vitest'

/**
 * Left to the monorepo's own stack: tests of a third-party library, a browser or the newest tools,
 * and the explorations and floods, which are slow and ask nothing new of a version.
 */
const STAYS_HOME = /\.(interop|current|explore|audit|slow|flood)\.test\.ts$|\/e2e\//
/** These need Vitest's own fake timers or Vite. `savedAudit.test.ts` records on every stack. */
const STAYS_HOME_IN_TESTING = /\/(fidelity|createRecorder|savedFiles|secrets|visit)\.test\.ts$/

const VITEST_ON_JEST = `Object.assign(exports, { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test })
exports.vi = jest
`

/** Copies a package's tests into a project with their types taken out, importing the installed package. */
export function copyTests(name: string, project: string, format: Format): string {
  const folder = join(project, 'tests', name)
  const source = join(root, 'packages', name)
  const files = ['src', 'test']
    .flatMap((top) =>
      readdirSync(join(source, top), { recursive: true, encoding: 'utf8' }).map((file) =>
        posix.join(top, file.replaceAll('\\', '/')),
      ),
    )
    .filter((file) => /^test\/.*\.(ts|json)$|\.test\.ts$/.test(file))
    .filter((file) => !STAYS_HOME.test(file) && !STAYS_HOME_IN_TESTING.test(file))

  for (const file of files) {
    const text = readFileSync(join(source, file), 'utf8')
    mkdirSync(dirname(join(folder, file)), { recursive: true })
    writeFileSync(join(folder, file), file.endsWith('.json') ? text : convert(text, file))
  }
  if (format === 'jest') writeFileSync(join(folder, 'vitestOnJest.js'), VITEST_ON_JEST)
  return folder

  function convert(code: string, file: string): string {
    const relinked = code.replace(
      /(?<=^(?:import |.* from ))'([^']+)'$/gm,
      (_quoted, specifier: string) => JSON.stringify(resolve(specifier, file)),
    )
    const module = format === 'jest' ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext
    const compilerOptions = { module, target: ts.ScriptTarget.ES2021 }
    return ts.transpileModule(relinked, { compilerOptions }).outputText
  }

  function resolve(specifier: string, importer: string): string {
    if (specifier === 'vitest' && format === 'jest') return join(folder, 'vitestOnJest.js')
    if (!specifier.startsWith('.')) return specifier
    const path = posix.join(posix.dirname(importer), specifier).replace(/\.ts$/, '')
    if (!path.startsWith('src/')) return specifier

    const module = path.slice('src/'.length)
    if (module === 'index') return `@epickit/${name}`
    if (!module.includes('/')) return `@epickit/${name}/${module.replace('vitest', format)}`
    const built = `${module}.${format === 'jest' ? 'cjs' : 'js'}`
    return join(project, 'node_modules/@epickit', name, 'dist', built)
  }
}
