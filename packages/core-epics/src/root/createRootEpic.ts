import type { Action, UnknownAction } from 'redux'
import type { StateObservable } from 'redux-observable'
import { defer, filter, merge, mergeMap, Subject, takeUntil } from 'rxjs'
import type { Observable, ObservableInput } from 'rxjs'
import { checkFunction } from '../feature/checkOption.ts'
import type { FeatureEpic } from '../feature/types.ts'
import { inReducerOrder } from './inReducerOrder.ts'
import { resolveReporter, type RootEpicOptions } from './resolveReporter.ts'
import { supervise } from './supervise.ts'

/** An epic that can run under a root epic: any epic at all. */
export type ChildEpic<State = unknown, Dependencies = unknown, Input = UnknownAction> = (
  action$: Observable<Input>,
  state$: StateObservable<State>,
  dependencies: Dependencies,
) => ObservableInput<Action>

export type RootEpic<State = unknown, Dependencies = unknown, Input = UnknownAction> = FeatureEpic<
  State,
  Dependencies
> & {
  /** Starts `epic`, in place of any other of that name. Returns a function that removes it. */
  add: (name: string, epic: ChildEpic<State, Dependencies, Input>) => () => void
}

/**
 * Combines epics so that each fails and restarts on its own, all see actions in the reducers'
 * order, and an action visits only the epics that listen to it.
 *
 * @example
 * const rootEpic = createRootEpic({ search: search.epic }, { onError: reportToSentry })
 * epicMiddleware.run(rootEpic)
 * const remove = rootEpic.add('stock', stock.epic)
 */
export function createRootEpic<State = unknown, Dependencies = unknown, Input = UnknownAction>(
  epics: Record<string, ChildEpic<State, Dependencies, Input>> = {},
  options: RootEpicOptions = {},
): RootEpic<State, Dependencies, Input> {
  interface Entry {
    name: string
    epic: ChildEpic<State, Dependencies, Input>
  }
  const reporter = resolveReporter(options)
  const entries = new Map<string, Entry>()
  const added$ = new Subject<Entry>()
  const removed$ = new Subject<Entry>()

  const rootEpic: FeatureEpic<State, Dependencies> = (storeAction$, storeState$, dependencies) =>
    defer(() => {
      const { action$, state$, feed$ } = inReducerOrder<Input, State>(storeAction$, storeState$)
      const output$ = merge(added$, [...entries.values()]).pipe(
        filter(isCurrent),
        // mergeMap: the epics run side by side, each until it is removed or replaced.
        mergeMap((entry) =>
          supervise(entry.name, () => entry.epic(action$, state$, dependencies), reporter).pipe(
            takeUntil(removed$.pipe(filter((removed) => removed === entry))),
          ),
        ),
      )
      return merge(feed$, output$)
    })

  function isCurrent(entry: Entry): boolean {
    return entries.get(entry.name) === entry
  }

  function remove(entry: Entry | undefined): void {
    if (!entry || !isCurrent(entry)) return
    entries.delete(entry.name)
    removed$.next(entry)
  }

  function add(name: string, epic: Entry['epic']): () => void {
    const entry = { name, epic: checkFunction(`Epic "${name}"`, epic) }
    remove(entries.get(name))
    entries.set(name, entry)
    added$.next(entry)
    return () => remove(entry)
  }

  for (const [name, epic] of Object.entries(epics)) add(name, epic)
  return Object.assign(rootEpic, { add })
}
