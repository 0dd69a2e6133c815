/** Redux 5's type of that name, which Redux 4 lacks. */
export interface UnknownAction {
  type: string
  [property: string]: unknown
}

/** TypeScript 5.4's type of that name, for the compilers before it. */
export type NoInfer<Type> = [Type][Type extends unknown ? 0 : never]
