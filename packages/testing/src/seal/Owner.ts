/** A run, as the platform sees it: whatever its code starts is its own, and so is what that starts. */
export interface Owner<World = unknown> {
  /** What the stand-ins for the globals talk to. */
  world: World
  /** What its code has assigned to those globals. */
  assigned: Map<unknown, unknown>
  /** Its code has started a promise, a timer or any other of Node's asynchronous resources. */
  onWork: (id: number, type: string, triggerId: number, resource: object) => void
  onResolve: () => void
  isOver: () => boolean
  /** A callback of such a resource is about to run, or has. */
  before: (id: number) => void
  after: () => void
  /** Returns whether it has dealt with a rejection that nothing caught. */
  onRejection: (error: unknown) => boolean
}
