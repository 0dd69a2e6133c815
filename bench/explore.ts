// How many schedules a second the explorer tries, against its first release, and what an audit costs.
import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { createPoller } from '@epickit/core-epics'
import * as current from '@epickit/testing'
import type { Action, Reducer } from 'redux'
import { combineEpics, ofType, type Epic } from 'redux-observable'
import { catchError, debounceTime, identity, map, of, repeat, switchMap, takeUntil } from 'rxjs'
import type { Observable } from 'rxjs'
import { build } from 'tsdown'
import { percentile, printTable, printTarget } from './report.ts'

const BASELINE = '9efdfe2'
const ROUNDS = 5

interface Dependencies {
  api: (name: string) => Observable<string>
}
type AppEpic = Epic<Action, Action, unknown, Dependencies>

const dependencies = ({ respond }: current.Tools): Dependencies => ({
  api: (name) => respond(name, { mayFail: true }),
})

/** Counts the answers, so that each one changes the state. */
const counter: Reducer<number> = (count = 0, { type }) => (type === 'answered' ? count + 1 : count)

const plainPoller: AppEpic = (action$, _state$, { api }) =>
  action$.pipe(
    ofType('started'),
    switchMap(() =>
      api('stock').pipe(
        map(() => ({ type: 'answered' })),
        catchError(() => of({ type: 'failed' })),
        repeat({ delay: 1000 }),
        takeUntil(action$.pipe(ofType('stopped'))),
      ),
    ),
  )

const poller = createPoller({
  name: 'poll',
  fetch: (_: void, context: { dependencies: Dependencies }) => context.dependencies.api('stock'),
  intervalMs: 1000,
})

// An app's root: 37 epics that each load a slice, a few after a debounce, and one that polls.
const names = Array.from({ length: 37 }, (_, index) => `slice${index}`)
const loader =
  (name: string, index: number): AppEpic =>
  (action$, _state$, { api }) =>
    action$.pipe(
      ofType(`${name}/asked`),
      index % 8 === 0 ? debounceTime(300) : identity,
      switchMap(() =>
        api(name).pipe(
          map(() => ({ type: `${name}/loaded` })),
          catchError(() => of({ type: `${name}/failed` })),
        ),
      ),
    )
const slice =
  (name: string): Reducer<{ isLoading: boolean }> =>
  (state = { isLoading: false }, { type }) =>
    type.startsWith(`${name}/`) ? { isLoading: type.endsWith('asked') } : state
const slices = Object.fromEntries(names.map((name) => [name, slice(name)]))
const asking = names.slice(0, 8).map((name) => ({ type: `${name}/asked` }))
const polling = [{ type: 'started' }, { type: 'stopped' }]

const subjects = {
  'A one-second poller': { epic: plainPoller, reducer: counter, actions: polling },
  createPoller: {
    epic: poller.epic,
    reducer: { poll: poller.reducer },
    actions: [poller.actions.started(), poller.actions.stopped()],
  },
  '38 epics, one of them polling': {
    epic: combineEpics(...names.map(loader), plainPoller),
    reducer: { ...slices, counter },
    actions: [...asking, ...polling],
  },
  '37 epics, none polling': {
    epic: combineEpics(...names.map(loader)),
    reducer: slices,
    actions: asking,
  },
}

/** The kit as it was, built as the present one is. */
async function loadBaseline(): Promise<Pick<typeof current, 'explore'>> {
  const root = fileURLToPath(new URL('..', import.meta.url))
  const folder = `${root}packages/testing/dist/baseline`
  mkdirSync(folder, { recursive: true })
  try {
    const input = execFileSync('git', ['archive', `${BASELINE}:packages/testing/src`], {
      cwd: root,
    })
    execFileSync('tar', ['-x', '-C', folder], { input })
    const entry = `${folder}/index.ts`
    await build({
      config: false,
      cwd: `${root}packages/testing`,
      entry,
      outDir: `${folder}/built`,
      deps: { neverBundle: ['fast-check'] },
      dts: false,
      logLevel: 'error',
    })
    return (await import(`${folder}/built/index.mjs`)) as typeof current
  } finally {
    rmSync(folder, { recursive: true })
  }
}

async function cpuSeconds(work: () => unknown): Promise<number> {
  const start = process.cpuUsage()
  await work()
  const { user, system } = process.cpuUsage(start)
  return (user + system) / 1e6
}

const baseline = await loadBaseline()
const results: [name: string, before: number, now: number, audit: number][] = []
for (const [name, subject] of Object.entries(subjects)) {
  const contenders = [baseline.explore, current.explore, current.audit]
  const samples = contenders.map((): number[] => [])
  // They take turns, so that a busy machine slows all alike.
  for (let seed = 1; seed <= ROUNDS; seed++) {
    const exploration = { ...subject, dependencies, seed } as current.Exploration
    for (const [index, run] of contenders.entries())
      samples[index]!.push(await cpuSeconds(() => run(exploration)))
  }
  const [before = NaN, now = NaN, audit = NaN] = samples.map((seconds) => percentile(seconds, 50))
  results.push([name, before, now, audit])
}

printTable('A default exploration and audit, of 1,000 schedules each (CPU seconds)', [
  ['Subject', `explore at ${BASELINE}`, 'explore', 'audit'],
  ...results,
])
for (const [name, before, now, audit] of results) {
  printTarget(`${name}: schedules a second, over ${BASELINE}`, before / now, 'at least', 2)
  printTarget(`${name}: an audit, in explorations`, audit / now, 'at most', 3)
}
