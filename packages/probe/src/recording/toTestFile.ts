import { isPlainObject } from '../values/kinds.ts'
import { findDifference } from '../values/findDifference.ts'
import { refuse } from '../values/refuse.ts'
import { toSource } from '../values/toSource.ts'
import { createLoosener } from './createLoosener.ts'
import type { RecordedDependencies, Recording } from './types.ts'

export interface TestFileOptions {
  /** Code that brings `epic` and `reducer` into the file. It is written out as it is. */
  imports: string
  /** The test's name. */
  name?: string
  /** Where the file imports `simulate` from. Default: `@epickit/testing`. */
  from?: string
  /** Default: `vitest`. */
  runner?: 'vitest' | 'jest'
  /** Default: `ts` for Vitest, and `js` for Jest. */
  language?: 'ts' | 'js'
}

/** The text of a test file that replays a recording. */
export function toTestFile(recording: Recording, options: TestFileOptions): string {
  const {
    imports,
    name = 'does what it did when it was recorded',
    from = '@epickit/testing',
    runner = 'vitest',
    language = runner === 'jest' ? 'js' : 'ts',
  } = options
  if (typeof imports !== 'string') refuse('imports', 'code that imports epic and reducer', imports)
  if (!['vitest', 'jest'].includes(runner)) refuse('runner', '"vitest" or "jest"', runner)
  if (!['ts', 'js'].includes(language)) refuse('language', '"ts" or "js"', language)

  const { dependencies, requests, lateStarts, preloadedState, input, startDate } = recording
  const hasRequests = requests.length > 0
  const wrapsEpic = recording.hasNonActions || Object.keys(lateStarts).length > 0
  const isAsync = hasRequests || Object.values(dependencies).some(returnsPromises)
  const simulate = isAsync ? 'simulateAsync' : 'simulate'
  const typed = (type: string): string => (language === 'ts' ? `: ${type}` : '')
  const imported = present(
    'expectReplayed',
    'replay',
    wrapsEpic && 'replayEpic',
    hasRequests && 'replayNetwork',
    simulate,
    language === 'ts' && 'type RecordedDependencies',
    language === 'ts' && hasRequests && 'type RecordedRequest',
  )

  return present(
    `import { ${imported.join(', ')} } from ${toSource(from)}`,
    // Jest has them as globals in every version.
    runner === 'vitest' && 'import { expect, test } from "vitest"',
    `${imports}\n`,
    `const recorded${typed('RecordedDependencies')} = ${toSource(dependencies)}\n`,
    hasRequests && `const requests${typed('RecordedRequest[]')} = ${toSource(requests)}\n`,
    `test(${toSource(name)}, ${isAsync ? 'async ' : ''}() => {`,
    `  const run = ${isAsync ? 'await ' : ''}${simulate}({`,
    wrapsEpic ? `    epic: replayEpic(epic, ${toSource(lateStarts, '    ')}),` : '    epic,',
    '    reducer,',
    `    preloadedState: ${toSource(preloadedState, '    ')},`,
    '    dependencies: replay(recorded),',
    hasRequests && '    network: replayNetwork(requests),',
    `    input: ${toSource(input, '    ')},`,
    `    startDate: ${startDate},`,
    '    randomSeed: 0,',
    `    untilMs: ${recording.untilMs},`,
    '  })\n',
    `  expectReplayed(run, recorded${hasRequests ? ', requests' : ''})`,
    ...stateChecks(recording),
    '})\n',
  ).join('\n')
}

function present(...parts: (string | false)[]): string[] {
  return parts.filter((part) => part !== false)
}

function returnsPromises(dependency: RecordedDependencies[string]): boolean {
  return 'calls' in dependency && dependency.calls.some(({ returns }) => returns === 'promise')
}

/** One check for each slice that changed. If none did, or there are none, one for the whole. */
function stateChecks(recording: Recording): string[] {
  const { preloadedState, state } = recording
  const loosen = createLoosener(recording)
  const check = (path: string, value: unknown): string =>
    `  expect(run.state${path}).toEqual(${toSource(loosen(value), '  ')})`
  const slices = isPlainObject(state) ? Object.entries(state) : []
  const changed = slices.filter(([key, slice]) =>
    findDifference(Reflect.get(Object(preloadedState) as object, key), slice),
  )
  return changed.length > 0
    ? changed.map(([key, slice]) => check(`[${toSource(key)}]`, slice))
    : [check('', state)]
}
