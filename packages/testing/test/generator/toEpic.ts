import { ofType, type Epic } from 'redux-observable'
import {
  catchError,
  concatMap,
  debounceTime,
  defer,
  EMPTY,
  exhaustMap,
  filter,
  identity,
  map,
  mergeMap,
  of,
  startWith,
  switchMap,
  takeUntil,
  timer,
  type Observable,
  type OperatorFunction,
} from 'rxjs'
import type { Client } from './chooseClient.ts'
import type { Stamps } from './chooseStamps.ts'
import type { Action, Effect, Operator, State } from './types.ts'

type Flatten = (handle: (input: Action) => Observable<Action>) => OperatorFunction<Action, Action>

const OPERATORS: Record<Operator, Flatten> = {
  switchMap: (handle) => switchMap(handle),
  mergeMap: (handle) => mergeMap(handle),
  concatMap: (handle) => concatMap(handle),
  exhaustMap: (handle) => exhaustMap(handle),
}

/** Runs an effect with Redux-Observable. Another library of effects needs only a twin of this file. */
export function toEpic(
  effect: Effect,
  client: Client,
  { nextId, now }: Omit<Stamps, 'stampInput'> = {},
): Epic<Action, Action, State> {
  const { types, endpoint, debounceMs, delayMs, everyMs, cancelledBy } = effect
  const { failure = 'reported', accepts = () => true } = effect
  const failed = (error: Error, meta?: Action['meta']): Observable<Action> =>
    of({ type: types.failed, payload: error.message, meta })

  return (action$, state$, dependencies) => {
    const input$: Observable<Action> = effect.runsAtStart
      ? of({ type: types.requested })
      : action$.pipe(ofType(types.requested))

    return input$.pipe(
      filter(({ payload }) => accepts(payload)),
      debounceMs ? debounceTime(debounceMs) : identity,
      OPERATORS[effect.operator](handle),
      failure === 'endsEffect' ? catchError((error) => failed(error)) : identity,
    )

    function handle({ payload: arg, meta: given }: Action): Observable<Action> {
      const meta = { arg, requestId: nextId?.() ?? given?.requestId }
      return schedule(defer(() => send(meta))).pipe(
        nextId ? startWith<Action>({ type: types.started, meta }) : identity,
        cancelledBy ? takeUntil(action$.pipe(ofType(cancelledBy))) : identity,
      )
    }

    function schedule(outcome$: Observable<Action>): Observable<Action> {
      if (everyMs) return timer(0, everyMs).pipe(exhaustMap(() => outcome$))
      return delayMs ? timer(delayMs).pipe(mergeMap(() => outcome$)) : outcome$
    }

    function send(meta: NonNullable<Action['meta']>): Observable<Action> {
      const state = state$.value
      const params = effect.paramsOf?.(meta.arg, state) ?? meta.arg ?? {}
      return defer(() => (endpoint ? client(endpoint, params, dependencies) : of(null))).pipe(
        map((reply) => ({
          type: types.succeeded,
          payload: effect.resultOf?.(params, state) ?? reply,
          meta: { ...meta, ...(now && { at: now() }) },
        })),
        failure === 'reported' ? catchError((error) => failed(error, meta)) : identity,
        failure === 'swallowed' ? catchError(() => EMPTY) : identity,
      )
    }
  }
}
