// Whoever looks at a promise's outcome has handled it, as far as the platform knows, and would hide
// a rejection that the app never catches. So the watcher rejects an echo of the promise, and handles
// the echo once anyone else has handled the promise.
//
// Every way to handle one, be it `then`, `await` or `Promise.all`, first reads its `constructor`.

type OnSettled = (isFulfilled: boolean, result: unknown) => void

const handled = /* @__PURE__ */ new WeakSet<object>()
/** On a promise that is watched already, by this copy of the probe or another: its outcome. */
const OUTCOME = /* @__PURE__ */ Symbol.for('epickit.outcome')

/** Tells of the outcome before the promise's later handlers hear of it. A frozen one counts as handled. */
export function watchPromise(promise: Promise<unknown>, onSettled: OnSettled): void {
  const known = Reflect.get(promise, OUTCOME) as Promise<Parameters<OnSettled>> | undefined
  if (known) return void known.then((outcome) => onSettled(...outcome))

  const isHandled = handled.has(promise) || !Object.isExtensible(promise)
  let tell: (outcome: Parameters<OnSettled>) => void
  Reflect.defineProperty(promise, OUTCOME, { value: new Promise((resolve) => (tell = resolve)) })
  const settle = (isFulfilled: boolean) => (result: unknown) => {
    onSettled(isFulfilled, result)
    tell([isFulfilled, result])
    if (!isFulfilled && !isHandled) throw result
  }
  const echo = promise.then(settle(true), settle(false))
  if (isHandled) return

  Reflect.defineProperty(promise, 'constructor', {
    configurable: true,
    get() {
      Reflect.deleteProperty(promise, 'constructor')
      echo.catch(() => {})
      return promise.constructor
    },
  })
}

/** Runs a dependency's code, which may handle a promise before it returns it. */
export function noticingHandlers<Result>(code: () => Result): Result {
  const { prototype } = Promise
  const usual = Reflect.getOwnPropertyDescriptor(prototype, 'constructor')!
  const owner = prototype.constructor
  const resolve = Reflect.get(Promise, 'resolve') as (value: unknown) => unknown
  Reflect.defineProperty(prototype, 'constructor', {
    configurable: true,
    get(this: object) {
      handled.add(this)
      return owner
    },
    set(this: object, value: unknown) {
      Reflect.defineProperty(this, 'constructor', { value, writable: true, configurable: true })
    },
  })
  // This too reads the `constructor`, but handles nothing.
  Reflect.set(Promise, 'resolve', function (this: unknown, value: object): unknown {
    const wasHandled = handled.has(value)
    const promise = resolve.call(this, value)
    if (!wasHandled) handled.delete(value)
    return promise
  })
  try {
    return code()
  } finally {
    Reflect.set(Promise, 'resolve', resolve)
    Reflect.defineProperty(prototype, 'constructor', usual)
  }
}
