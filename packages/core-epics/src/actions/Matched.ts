import type { UnknownAction } from '../compat/types.ts'

/** The actions among `Input` that a pattern lets through, as far as the pattern's type says. */
export type Matched<Input, Pattern> = Pattern extends PropertyKey
  ? WithType<AsAction<Input>, Pattern>
  : // eslint-disable-next-line @typescript-eslint/no-explicit-any -- A guard's parameter must admit what it guards.
    Pattern extends (action: any) => action is infer Guarded
    ? Guarded
    : Pattern extends (...args: never) => infer Created
      ? [Created] extends [{ type: unknown }]
        ? Created
        : AsAction<Input>
      : AsAction<Input>

/** `unknown` becomes an action. `any` stays, as loosely typed epics rely on it. */
export type AsAction<Input> = 0 extends 1 & Input
  ? Input
  : unknown extends Input
    ? UnknownAction
    : Input

/** A union gives up its members of that type. Any other action is known only to have it. */
type WithType<Input, Type> = [Extract<Input, { type: Type }>] extends [never]
  ? Input & { type: Type }
  : Extract<Input, { type: Type }>
