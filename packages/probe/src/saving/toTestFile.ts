import type { RecordedDependencies, Recording } from '../recording/types.ts'
import { areEqual } from '../values/differences.ts'
import { isPlainObject } from '../values/kinds.ts'
import { valueAt } from '../values/paths.ts'
import { toSource } from '../values/toSource.ts'
import { createLoosener } from './createLoosener.ts'
import { createTestFile, type TestFileOptions } from './createTestFile.ts'

/** The text of a test file that replays a recording. */
export function toTestFile(recording: Recording, options: TestFileOptions): string {
  const { typed, print, write } = createTestFile(recording, options)
  const { name = 'does what it did when it was recorded' } = options
  const { dependencies, requests, lateStarts, emitted, randomNumbers } = recording
  const hasRequests = requests.length > 0
  const wrapsEpic = recording.hasNonActions || Object.keys(lateStarts).length > 0
  const isAsync = hasRequests || Object.values(dependencies).some(returnsPromises)
  const simulate = isAsync ? 'simulateAsync' : 'simulate'
  const imported = {
    kit: [
      !!emitted && 'expectEmitted',
      'expectReplayed',
      'replay',
      wrapsEpic && 'replayEpic',
      hasRequests && 'replayNetwork',
      simulate,
    ],
    types: ['RecordedDependencies', hasRequests && 'RecordedRequest'],
    runner: 'expect, test',
  }

  return write(imported, [
    `const recorded${typed('RecordedDependencies')} = ${print(dependencies)}\n`,
    hasRequests && `const requests${typed('RecordedRequest[]')} = ${print(requests)}\n`,
    `test(${toSource(name)}, ${isAsync ? 'async ' : ''}() => {`,
    `  const run = ${isAsync ? 'await ' : ''}${simulate}({`,
    wrapsEpic ? `    epic: replayEpic(epic, ${print(lateStarts, '    ')}),` : '    epic,',
    '    reducer,',
    `    preloadedState: ${print(recording.preloadedState, '    ')},`,
    '    dependencies: replay(recorded),',
    hasRequests && '    network: replayNetwork(requests),',
    `    input: ${print(recording.input, '    ')},`,
    `    startDate: ${recording.startDate},`,
    '    randomSeed: 0,',
    !!randomNumbers && `    randomNumbers: ${print(randomNumbers, '    ')},`,
    `    untilMs: ${recording.untilMs},`,
    '  })\n',
    `  expectReplayed(run, recorded${hasRequests ? ', requests' : ''})`,
    !!emitted && `  expectEmitted(run, ${print(emitted, '  ')})`,
    ...stateChecks(recording),
    '})\n',
  ])
}

function returnsPromises(dependency: RecordedDependencies[string]): boolean {
  return 'calls' in dependency && dependency.calls.some(({ returns }) => returns === 'promise')
}

/** One check for each slice that changed. If none did, or there are none, one for the whole. */
function stateChecks(recording: Recording): string[] {
  const { preloadedState, state, ignoredPaths = [] } = recording
  const loosen = createLoosener(recording)
  const keysAt = (path: string[]): string[] => {
    const value = valueAt(state, path)
    return isPlainObject(value) ? Object.keys(value) : []
  }

  /** The path, or the parts of it that no ignored action has changed. */
  function checked(path: string[]): string[][] {
    const ignored = ignoredPaths.filter((it) => path.every((key, index) => it[index] === key))
    if (ignored.some(({ length }) => length === path.length)) return []
    return ignored.length > 0 ? keysAt(path).flatMap((key) => checked([...path, key])) : [path]
  }

  const changed = keysAt([])
    .map((key) => [key])
    .filter((path) => !areEqual(valueAt(preloadedState, path), valueAt(state, path)))
  const paths = changed.length > 0 && checked([]).length > 0 ? changed : [[]]
  return paths.flatMap(checked).map((path) => {
    const part = path.map((key) => `[${toSource(key)}]`).join('')
    return `  expect(run.state${part}).toEqual(${toSource(loosen(valueAt(state, path)), '  ')})`
  })
}
