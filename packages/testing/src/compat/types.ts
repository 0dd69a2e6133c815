import type { Epic } from 'redux-observable'
import type { Observable } from 'rxjs'

/** TypeScript's `NoInfer`, which came with 5.4. */
export type NotInferred<Type> = [Type][Type extends unknown ? 0 : never]

type GivenActions = Parameters<Epic>[0]

/** An epic's `action$`. In redux-observable 1 it is a subclass, with an `ofType` method. */
export type ActionStream<Input> = GivenActions extends { ofType: unknown }
  ? Observable<Input> & GivenActions
  : Observable<Input>

/** What RxJS 6 and 7 both make of a marble. */
export type Notification<Value> =
  { kind: 'N'; value: Value } | { kind: 'E'; error: unknown } | { kind: 'C' }

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- For what only the test knows the type of.
export type Unchecked = any
