import { isPlainObject } from '../compat/kinds.ts'
import { findDifference } from '../expect/findDifference.ts'
import { refuse } from '../text/refuse.ts'
import { toSource } from '../text/toSource.ts'
import type { Recording } from './types.ts'

export interface TestFileOptions {
  /** Code that brings `epic` and `reducer` into the file. It is written out as it is. */
  imports: string
  /** The test's name. */
  name?: string
  /** Where the file imports `simulate` from. Default: `@epickit/testing`. */
  from?: string
}

export function toTestFile(recording: Recording, options: TestFileOptions): string {
  const {
    imports,
    name = 'does what it did when it was recorded',
    from = '@epickit/testing',
  } = options
  if (typeof imports !== 'string') refuse('imports', 'code that imports epic and reducer', imports)
  const { dependencies, preloadedState, input, startDate, untilMs } = recording
  const isAsync = Object.values(dependencies).some(
    (dependency) =>
      'calls' in dependency && dependency.calls.some(({ returns }) => returns === 'promise'),
  )
  const simulate = isAsync ? 'simulateAsync' : 'simulate'

  return `import { expectReplayed, replay, ${simulate}, type RecordedDependencies } from ${toSource(from)}
import { expect, test } from "vitest"
${imports}

const recorded: RecordedDependencies = ${toSource(dependencies)}

test(${toSource(name)}, ${isAsync ? 'async ' : ''}() => {
  const run = ${isAsync ? 'await ' : ''}${simulate}({
    epic,
    reducer,
    preloadedState: ${toSource(preloadedState, '    ')},
    dependencies: replay(recorded),
    input: ${toSource(input, '    ')},
    startDate: ${startDate},
    randomSeed: 0,
    untilMs: ${untilMs},
  })

  expectReplayed(run, recorded)
${stateChecks(recording).join('\n')}
})
`
}

/** One check for each slice that changed. If none did, or there are none, one for the whole. */
function stateChecks({ preloadedState, state }: Recording): string[] {
  const check = (path: string, value: unknown): string =>
    `  expect(run.state${path}).toEqual(${toSource(value, '  ')})`
  const slices = isPlainObject(state) ? Object.entries(state) : []
  const changed = slices.filter(([key, slice]) =>
    findDifference(Reflect.get(Object(preloadedState) as object, key), slice),
  )
  return changed.length > 0
    ? changed.map(([key, slice]) => check(`[${toSource(key)}]`, slice))
    : [check('', state)]
}
