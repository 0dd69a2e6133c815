import { replaceProperty } from '../clock/replaceProperty.ts'
import { asyncHooks, listen } from './asyncHooks.ts'
import { callSites } from './callSites.ts'

/** `wait` is a `then` or an `await`, and `microtask` includes `process.nextTick`. */
type Work = 'promise' | 'wait' | 'microtask' | 'real'

interface Listener {
  /** Told of the work that the watched code starts. `isApps` is slow. */
  onWork: (work: Work, about: { what: string; isApps: () => boolean }) => void
  /** Told whenever a promise is resolved. */
  onResolve?: () => void
  /** Called before each piece of that work runs. What it returns is called after it. */
  around?: () => (() => void) | undefined
}

export interface AsyncWatch {
  /** Runs `code`, and watches the work that it starts, and the work that that starts. */
  inside: <Result>(code: () => Result) => Result
  /** Whether the code that is running now is part of that work. */
  isWatched: () => boolean
  /** False where only `then` can be seen: anywhere but in Node. */
  isComplete: boolean
  stop: () => void
}

const REAL_WORK: [type: RegExp, what: string][] = [
  [
    /^(Timeout|Immediate)$/,
    'a real timer, from node:timers or taken from the global before the run',
  ],
  [/^FSREQ/, 'a file operation'],
  [/^(GETADDRINFO|QUERYWRAP|UDPSEND)/, 'a network operation'],
  [/^(PROCESSWRAP|WORKER)$/, 'a process or a worker'],
  [/^(HASH|CIPHER|DERIVEBITS)REQUEST$/, 'a Web Crypto operation'],
]

/** Logging starts work of its own, and so does Node as it loads `FormData` for the first time. */
const NOT_APPS = /^node:internal\/(console|bootstrap\/realm)|Console$/
/** So do the runner, and the DOM as it is changed or stores an item. Its timers and readers do count. */
const BYSTANDER =
  /node_modules[\\/](@?vitest|@jest|jest-\w+|jsdom|happy-dom)[\\/](?!.*(Window|FileReader-impl)\.js)/

/** Reports the asynchronous work that some code starts, a native `await` included. */
export function watchAsyncWork({ onWork, onResolve, around }: Listener): AsyncWatch {
  const hooks = asyncHooks()
  const started = new Set<number>()
  let isInside = false
  let leave: (() => void) | undefined

  function inside<Result>(code: () => Result): Result {
    isInside = true
    try {
      return code()
    } finally {
      isInside = false
    }
  }

  function isWatched(): boolean {
    return isInside || started.has(hooks?.executionAsyncId() ?? NaN)
  }

  function init(id: number, type: string, triggerId: number): void {
    const current = hooks!.executionAsyncId()
    if (!isWatched()) return
    started.add(id)
    if (type === 'PROMISE')
      return onWork(triggerId === current ? 'promise' : 'wait', { what: 'a promise', isApps })
    if (type === 'Microtask' || type === 'TickObject')
      return onWork('microtask', { what: 'a microtask', isApps })
    const what = REAL_WORK.find(([types]) => types.test(type))?.[1]
    if (what) onWork('real', { what, isApps })
  }

  if (!hooks) {
    const stop = onThen(() => isInside && onWork('wait', { what: 'a promise', isApps: () => true }))
    return { inside, isWatched, isComplete: false, stop }
  }
  const stop = listen({
    init,
    promiseResolve: onResolve,
    before: around && ((id) => started.has(id) && (leave ??= around())),
    after: around && ((id) => started.has(id) && (leave = void leave?.())),
  })
  return { inside, isWatched, isComplete: true, stop }
}

function isApps(): boolean {
  const sites = callSites()
  const hookAt = sites.findIndex((site) => site.startsWith('node:internal/async_hooks'))
  const caller = sites.slice(hookAt).find((site) => !/^(node:| )/.test(site))
  return !sites.some((site) => NOT_APPS.test(site)) && !BYSTANDER.test(caller ?? '')
}

function onThen(notify: () => void): () => void {
  const then = Reflect.get(Promise.prototype, 'then') as (...handlers: unknown[]) => unknown
  return replaceProperty(
    Promise.prototype,
    'then',
    function (this: unknown, ...handlers: unknown[]) {
      notify()
      return then.apply(this, handlers)
    },
  )
}
