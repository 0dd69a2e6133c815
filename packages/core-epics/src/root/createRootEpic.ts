import { concat, filter, merge, mergeMap, of, Subject, takeUntil } from 'rxjs'
import { byType } from '../actions/byType.ts'
import type { AsAction } from '../actions/Matched.ts'
import type { UnknownAction } from '../compat/types.ts'
import { checkFunction } from '../feature/checkOption.ts'
import { inReducerOrder } from './inReducerOrder.ts'
import { readArguments } from './readArguments.ts'
import { IS_ROOT, scopeOf } from './scopeOf.ts'
import { supervise } from './supervise.ts'
import type { ChildEpic, NamedEpic, RootEpic, RootEpicOptions, RunnableEpic } from './types.ts'

type OneByOne<Epic> = Epic[] | [...Epic[], RootEpicOptions]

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
  epics?:
    | Record<string, ChildEpic<State, Dependencies, Input, unknown>>
    | readonly ChildEpic<State, Dependencies, Input, unknown>[],
  options?: RootEpicOptions,
): RootEpic<State, Dependencies, Input>
/**
 * As `combineEpics` is called, with its four type arguments or none. Each epic goes by its
 * function's name.
 *
 * @example
 * const rootEpic = createRootEpic(fetchUserEpic, saveUserEpic)
 */
export function createRootEpic<Input, Output, State, Dependencies>(
  ...epics: OneByOne<ChildEpic<State, Dependencies, AsAction<Input>, Output>>
): RootEpic<State, Dependencies, AsAction<Input>, Output>
/** The same, for epics whose outputs have no type in common. */
export function createRootEpic<State = unknown, Dependencies = unknown, Input = UnknownAction>(
  ...epics: OneByOne<ChildEpic<State, Dependencies, Input, unknown>>
): RootEpic<State, Dependencies, Input>
/** The same, with only the first of `combineEpics`' type arguments, and its defaults for the rest. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- As `combineEpics` has it.
export function createRootEpic<Input, Output = Input, State = void, Dependencies = any>(
  ...epics: OneByOne<ChildEpic<State, Dependencies, Input, Output>>
): RootEpic<State, Dependencies, Input, Output>

export function createRootEpic(...args: unknown[]): unknown {
  const { epics, options } = readArguments(args)
  const children = new Map<string, NamedEpic>()
  const added$ = new Subject<NamedEpic>()
  const removed$ = new Subject<NamedEpic>()

  const rootEpic: RunnableEpic = (storeAction$, storeState$, dependencies) =>
    inReducerOrder(storeAction$, storeState$, (action$, state$) => {
      const scope = scopeOf(storeState$, options)
      const ended$ = concat(byType(action$, []), of(null))
      return merge(added$.pipe(takeUntil(ended$)), [...children.values()]).pipe(
        filter(isCurrent),
        // mergeMap: the epics run side by side, each until it is removed or replaced.
        mergeMap((child) =>
          supervise(child, scope, action$, state$, dependencies).pipe(
            takeUntil(removed$.pipe(filter((removed) => removed === child))),
          ),
        ),
      )
    })

  function isCurrent(child: NamedEpic): boolean {
    return children.get(child.name) === child
  }

  function remove(child: NamedEpic | undefined): void {
    if (!child || !isCurrent(child)) return
    children.delete(child.name)
    removed$.next(child)
  }

  function add(name: string, epic: RunnableEpic): () => void {
    const child = { name, epic: checkFunction(`Epic "${name}"`, epic) }
    remove(children.get(name))
    children.set(name, child)
    added$.next(child)
    return () => remove(child)
  }

  for (const [name, epic] of epics) add(name, epic)
  return Object.assign(rootEpic, { add, [IS_ROOT]: true })
}
