/** Tells of each call of a promise's `then`, and so of `catch` and `finally`, until the result is called. */
export function onThen(notify: (promise: object) => void): () => void {
  const { prototype } = Promise
  const usual = Reflect.get(prototype, 'then') as (...handlers: unknown[]) => unknown
  Reflect.set(prototype, 'then', function then(this: object, ...handlers: unknown[]): unknown {
    notify(this)
    return usual.apply(this, handlers)
  })
  return () => void Reflect.set(prototype, 'then', usual)
}
