// Each program here compiles with redux-observable's names, and so must with ours.
import type { Action, AnyAction, UnknownAction } from 'redux'
import * as stock from 'redux-observable'
import { createEpicMiddleware, type Epic } from 'redux-observable'
import { catchError, filter, ignoreElements, map, mergeMap, of, type Observable } from 'rxjs'
import { expectTypeOf, test } from 'vitest'
import { createRootEpic, ofType, type RootEpic } from '../index.ts'

type Out = { type: 'loaded'; payload: string } | { type: 'failed' }
type In = { type: 'asked'; payload: number } | Out
interface State {
  count: number
}
interface Deps {
  api: (id: number) => Observable<string>
}
interface Loaded extends Action<'loaded'> {
  payload: string
}
declare const epic: Epic<In, Out, State, Deps>
declare const dependencies: Deps
declare const anyAction$: Observable<AnyAction>
const middleware = createEpicMiddleware<In, Out, State, Deps>({ dependencies })

test("combineEpics' four type arguments", () => {
  const root: Epic<In, Out, State, Deps> = createRootEpic<In, Out, State, Deps>(epic, epic)
  middleware.run(root)
  middleware.run(createRootEpic<In, Out, State, Deps>(...[epic, epic]))
  middleware.run(
    createRootEpic<In, Out, State, Deps>((action$, state$, { api }) =>
      action$.pipe(
        ofType('asked'),
        mergeMap(({ payload }) => api(payload + state$.value.count)),
        map((payload) => ({ type: 'loaded', payload })),
      ),
    ),
  )
  // @ts-expect-error The epic needs another state.
  createRootEpic<In, Out, { other: 1 }, Deps>(epic)
  // @ts-expect-error The epic emits more than that.
  createRootEpic<In, { type: 'failed' }, State, Deps>(epic)
})

test('or the first few of them', () => {
  createEpicMiddleware<In>().run(createRootEpic<In>({} as Epic<In>))
  createEpicMiddleware<In, Out>().run(createRootEpic<In, Out>({} as Epic<In, Out>))
  middleware.run(createRootEpic<In, Out, State>(epic))
})

test('our own type arguments still come in our order', () => {
  expectTypeOf(createRootEpic<State, Deps, In>(epic)).toEqualTypeOf<RootEpic<State, Deps, In>>()
  createRootEpic<State, Deps>((action$, state$, { api }) =>
    action$.pipe(mergeMap(({ payload }) => api(Number(payload) + state$.value.count))),
  )
  createRootEpic<any, any>((_action$, state$, { api }) => api(state$.value.count))
  createRootEpic((action$) => action$.pipe(map(({ payload }) => ({ type: 'echo', payload }))))
  const root: RootEpic<State, Deps, In> = createRootEpic(epic)
  root.add('other', epic)
})

test('a root that is wrapped keeps its output type', () => {
  const silent: Epic<In, Out, State, Deps> = (action$) => action$.pipe(ignoreElements())
  middleware.run((a, s, d) =>
    createRootEpic(epic, silent)(a, s, d).pipe(catchError((_error, source$) => source$)),
  )
  middleware.run((a, s, d) =>
    createRootEpic(createRootEpic(epic), stock.combineEpics(epic))(a, s, d).pipe(
      catchError(() => of<Out>({ type: 'failed' })),
    ),
  )
  const ofInterfaces: Epic<Action, Loaded> = (a, s, d) =>
    createRootEpic({} as Epic<Action, Loaded>)(a, s, d).pipe(catchError((_, source$) => source$))
  createEpicMiddleware<Action, Loaded>().run(ofInterfaces)
})

test('epics whose outputs have nothing in common still combine', () => {
  middleware.run(
    createRootEpic(
      () => of({ type: 'a', a: 1 }),
      () => of({ type: 'b', b: 1 }),
      () => of(() => {}),
    ),
  )
})

test('after ofType, a callback may say what a loosely typed action holds', () => {
  const withPayload = (action: { payload: { id: number } }) => action.payload.id > 0
  void anyAction$.pipe(stock.ofType('x'), filter(withPayload))
  void anyAction$.pipe(ofType('x'), filter(withPayload))
  void anyAction$.pipe(
    stock.ofType('x'),
    filter((action: { payload: { id: number } }) => action.payload.id > 0),
    map((action) => action.payload.id.toFixed()),
  )
  void anyAction$.pipe(
    ofType('x'),
    filter((action: { payload: { id: number } }) => action.payload.id > 0),
    map((action) => action.payload.id.toFixed()),
  )
  void anyAction$.pipe(
    stock.ofType('loaded'),
    map((action: Loaded) => action.payload),
  )
  void anyAction$.pipe(
    ofType('loaded'),
    map((action: Loaded) => action.payload),
  )
  void anyAction$.pipe(
    ofType('x'),
    map((action) => action.payload.id),
  )
})

test('as it may on the other streams that know no more than the type', () => {
  const payloadOf = (action: Loaded) => action.payload
  void of<Action>().pipe(stock.ofType('loaded'), map(payloadOf))
  void of<Action>().pipe(ofType('loaded'), map(payloadOf))
  void of<UnknownAction>().pipe(stock.ofType('loaded'), map(payloadOf))
  void of<UnknownAction>().pipe(ofType('loaded'), map(payloadOf))
})

test('a stream that knows more keeps it', () => {
  const list$ = of<{ type: string; payload: number[] }>().pipe(ofType('a'))
  expectTypeOf(list$.pipe(map(({ payload }) => payload))).toEqualTypeOf<Observable<number[]>>()
  const failed$ = of<In>().pipe(ofType('failed'))
  expectTypeOf(failed$).toEqualTypeOf<Observable<{ type: 'failed' }>>()
})

test('a root of named epics may be replaced by another, and emit what is added later', () => {
  let root = createRootEpic({ a: () => of({ type: 'a' as const }) })
  middleware.run(root)
  root = createRootEpic({ b: () => of({ type: 'b' as const }) })
  middleware.run(root)
})
