import type { UnknownAction } from '../compat/types.ts'

/** An action creator that carries its action's `type`, as Redux Toolkit's do. */
export interface ActionCreator<Created extends { type: string } = { type: string }> {
  (...args: never): Created
  type: string
}

/**
 * Stands for some actions: their type, a creator that knows its type (those of Redux Toolkit,
 * typescript-fsa, typesafe-actions and redux-actions do), or a function that matches them.
 */
export type ActionPattern =
  | string
  | symbol
  | ((action: UnknownAction) => boolean)
  // With a call signature here too, a matcher written in place would get no parameter type.
  | CallableFunction

/** One pattern, or several. */
export type Trigger = ActionPattern | readonly ActionPattern[]

export type PayloadAction<Payload> = { payload: Payload; type: string }

/** A factory's action creator. It has the shape of Redux Toolkit's, and fits wherever those do. */
export interface EventCreator<Payload, Args extends unknown[] = [payload: Payload]> {
  (...args: Args): PayloadAction<Payload>
  type: string
  match: (action: unknown) => action is PayloadAction<Payload>
}

export type BareEventCreator = EventCreator<undefined, [noArgument: void]>
