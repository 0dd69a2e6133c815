import type { Recording } from '../recording/types.ts'
import { refuse } from '../values/refuse.ts'
import { toSource } from '../values/toSource.ts'
import { classNameIn } from './classes.ts'
import { warningsOf } from './warningsOf.ts'

export interface TestFileOptions {
  /** Code that brings `epic` and `reducer` into the file, and any class that the data has instances of. */
  imports: string
  /** The test's name. */
  name?: string
  /** Where the file imports the kit from. Default: `@epickit/testing`. */
  from?: string
  /** Default: `vitest`. */
  runner?: 'vitest' | 'jest'
  /** Default: `ts` for Vitest, and `js` for Jest. */
  language?: 'ts' | 'js'
}

/** A line, or in its place nothing. */
type Line = string | false

/** What a saved test and a saved audit have in common. */
export interface TestFile {
  /** A type annotation, if the file has those. */
  typed: (type: string) => string
  /** Data as code. */
  print: (value: unknown, indent?: string) => string
  /** The whole text: warnings, imports from the kit, the runner and the app, and then `body`. */
  write: (imported: { kit: Line[]; types: Line[]; runner: string }, body: Line[]) => string
}

export function createTestFile(recording: Recording, options: TestFileOptions): TestFile {
  const {
    imports,
    from = '@epickit/testing',
    runner = 'vitest',
    language = runner === 'jest' ? 'js' : 'ts',
  } = { ...options }
  if (typeof imports !== 'string') refuse('imports', 'code that imports epic and reducer', imports)
  if (!['vitest', 'jest'].includes(runner)) refuse('runner', '"vitest" or "jest"', runner)
  if (!['ts', 'js'].includes(language)) refuse('language', '"ts" or "js"', language)
  const isTyped = language === 'ts'

  return {
    typed: (type) => (isTyped ? `: ${type}` : ''),
    print: (value, indent) => toSource(value, indent, (instance) => classNameIn(imports, instance)),
    write(imported, body) {
      const types = isTyped ? present(imported.types).map((type) => `type ${type}`) : []
      return present([
        ...warningsOf(recording, imports).map(toComment),
        `import { ${[...present(imported.kit), ...types].join(', ')} } from ${toSource(from)}`,
        // Jest has them as globals in every version.
        runner === 'vitest' && `import { ${imported.runner} } from "vitest"`,
        `${imports}\n`,
        ...body,
      ]).join('\n')
    },
  }
}

function present(lines: Line[]): string[] {
  return lines.filter((line) => line !== false)
}

/** A warning may hold the app's own text, which has to stay inside the comment, and be no runner's pragma. */
function toComment(warning: string): string {
  return `// Warning: ${toSource(warning).slice(1, -1).replace(/\\"/g, '"')}`
}
