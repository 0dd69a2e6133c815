import type { Observable, OperatorFunction } from 'rxjs'
import { byType } from './byType.ts'
import type { Matched } from './Matched.ts'
import { typeOf } from './typeOf.ts'

/**
 * `Action`, `AnyAction` and `UnknownAction` name no field but the type. With redux-observable's
 * `ofType` the next callback may then claim any shape for them, and only `any` allows that.
 */
type OfType<Input, Type> = [string, Exclude<NamedKeys<Input>, 'type'>] extends [
  TypeOf<Input>,
  never,
]
  ? any // eslint-disable-line @typescript-eslint/no-explicit-any
  : Matched<Input, Type>

type TypeOf<Input> = Input extends { type: infer Type } ? Type : never

type NamedKeys<Input> = Input extends unknown
  ? keyof { [Key in keyof Input as string extends Key ? never : Key]: unknown }
  : never

/**
 * redux-observable's `ofType`, but indexed: as the first operator on a root epic's `action$`, it
 * costs nothing for any other action. A creator stands for its type, as in redux-observable 2.
 *
 * @example
 * action$.pipe(ofType('PING'), map(() => ({ type: 'PONG' })))
 */
export function ofType<
  Input,
  Type extends PropertyKey | CallableFunction,
  Output = Type extends PropertyKey ? OfType<Input, Type> : Matched<Input, Type>,
>(...types: [Type, ...Type[]]): OperatorFunction<Input, Output> {
  const wanted = types.map(typeOf)
  // Only a warning, as in redux-observable: a misspelt constant must not stop an app that ran.
  if (wanted.length === 0 || wanted.some((type) => type == null)) {
    console.warn('ofType is missing a type. It was given:', types)
  }
  return (action$) => byType(action$, wanted) as Observable<Output>
}
