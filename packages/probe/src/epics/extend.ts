/** All else is inherited: `state$.value`, a root's index of actions, and its watchers. */
export function extend<Base extends object>(base: Base, members: object): Base {
  return Object.create(base, Object.getOwnPropertyDescriptors(members)) as Base
}
