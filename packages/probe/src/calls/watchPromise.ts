// Whoever looks at a promise's outcome has handled it, as far as the platform knows, and would hide
// a rejection that the app never catches. So the watcher rejects an echo of the promise, and handles
// the echo once anyone else has handled the promise.
//
// Every way to handle one, be it `then`, `await` or `Promise.all`, first reads its `constructor`.

type OnSettled = (isFulfilled: boolean, result: unknown) => void

const handled = /* @__PURE__ */ new WeakSet<object>()
/** For a promise that is returned more than once, the way to its outcome. */
const outcomes = /* @__PURE__ */ new WeakMap<object, Promise<Parameters<OnSettled>>>()

/** Tells of the outcome before the promise's later handlers hear of it. A frozen one counts as handled. */
export function watchPromise(promise: Promise<unknown>, onSettled: OnSettled): void {
  const known = outcomes.get(promise)
  if (known) return void known.then((outcome) => onSettled(...outcome))

  const isHandled = handled.has(promise) || !Object.isExtensible(promise)
  let tell: (outcome: Parameters<OnSettled>) => void
  outcomes.set(promise, new Promise((resolve) => (tell = resolve)))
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
  try {
    return code()
  } finally {
    Reflect.defineProperty(prototype, 'constructor', usual)
  }
}
