import { inspect } from 'node:util'
import { createTRPCClient } from '@trpc/client'
import ky from 'ky'
import { map, NEVER, Observable, of, retry, Subject } from 'rxjs'
import { describe, expect, test, vi } from 'vitest'
import { watchCalls } from './watchCalls.ts'

function watch(dependencies) {
  const calls = []
  const watched = watchCalls(dependencies, { now: () => 0, onStart: (call) => calls.push(call) })
  return { watched, calls, names: () => calls.map(({ name }) => name) }
}

class Session {
  #id = 7
  constructor() {
    Object.defineProperty(this, 'fixed', {
      value(this: Session) {
        return this.#id
      },
      enumerable: true,
    })
  }
  static idOf = (session) => session.#id
  get id() {
    return this.#id
  }
  read() {
    return this.#id
  }
  toString() {
    return `session ${this.#id}`
  }
  toJSON() {
    return this.#id
  }
  *[Symbol.iterator]() {
    yield this.#id
  }
  [inspect.custom]() {
    return `Session<${this.#id}>`
  }
}

describe.each([
  ['an instance', () => new Session()],
  ['a frozen instance', () => Object.freeze(new Session())],
])('%s with private fields does all that it did:', (_name, create) => {
  test.each([
    ['a method', ({ session }) => session.read()],
    ['a getter', ({ session }) => session.id],
    ['a read-only method', ({ session }) => session.fixed()],
    ['as an argument', ({ session, Session }) => Session.idOf(session)],
    ['among options', ({ session, send }) => send({ session })],
    ['among frozen options', ({ session, send }) => send(Object.freeze({ session }))],
    ['in a frozen list', ({ session, sendAll }) => sendAll(Object.freeze([session]))],
    ['in a list', ({ session, sendAll }) => sendAll([session])],
    ['as text', ({ session }) => `${session}`],
    ['as JSON', ({ session }) => JSON.stringify({ session })],
    ['in a log', ({ session }) => inspect({ session })],
    ['spread', ({ session }) => [[...session], Object.keys({ ...session })]],
    [
      'instanceof',
      (given) => [given.session instanceof Session, new Session() instanceof given.Session],
    ],
    ['its constructor', ({ session }) => session.constructor === Session],
    [
      'frozen or not',
      ({ session }) => [Object.isFrozen(session), session.fixed(), 'read' in session],
    ],
    ['being frozen', ({ session }) => [Object.isFrozen(Object.freeze(session)), session.fixed()]],
    [
      'being changed',
      ({ session }) => [
        Reflect.set(session, 'a', 1),
        session.a,
        Reflect.deleteProperty(session, 'a'),
      ],
    ],
    ['a subclass', (given) => new (class extends given.Session {})().read()],
  ])('%s', (_what, use) => {
    const dependencies = () => ({
      session: create(),
      Session,
      send: ({ session }) => Session.idOf(session),
      sendAll: (sessions) => sessions.map(Session.idOf),
    })

    expect(use(watch(dependencies()).watched)).toEqual(use(dependencies()))
  })

  test('and its calls are seen', () => {
    const { watched, names } = watch({ session: create() })
    watched.session.fixed()
    watched.session.read.call(watched.session)

    expect(names()).toEqual(['session.fixed', 'session.read'])
  })
})

test('options stay the very object, and a function that is passed on is still watched', () => {
  const { watched, names } = watch({
    load() {},
    retry: (options) => ((options.tries = 1), options.load()),
  })
  const options = { load: watched.load }
  watched.retry(options)

  expect([options.tries, names()]).toEqual([1, ['load', 'retry']])
})

test('options that hold an instance take writes, and the instance in them stays watched', () => {
  const { watched, names } = watch({
    session: new Session(),
    send: (options) => (options.sentBy = Session.idOf(options.session)),
    sendAll: (sessions) => Array.isArray(sessions) && sessions.push(JSON.stringify(sessions)),
  })
  const [options, list] = [{ session: watched.session }, [watched.session]]
  watched.send(options)
  watched.sendAll(list)
  options.session.read()
  list[0].read()

  expect([options.sentBy, list[1]]).toEqual([7, '[7]'])
  expect(names()).toEqual(['send', 'sendAll', 'session.read', 'session.read'])
})

test('a tRPC client is no Observable, and its calls are seen', async () => {
  const link =
    () =>
    ({ op }) => ({
      subscribe: (observer) => (
        observer.next({ result: { data: [op.path, op.input] } }),
        observer.complete(),
        { unsubscribe() {} }
      ),
      pipe(operator) {
        return operator(this)
      },
    })
  const { watched, calls } = watch({ trpc: createTRPCClient({ links: [link] }) })

  expect(await watched.trpc.user.byId.query(7)).toEqual(['user.byId', 7])
  expect(calls).toMatchObject([{ name: 'trpc.user.byId.query', args: [7], outcome: 'answered' }])
})

test('a Subject is still one after a pipe, and both ways are seen', () => {
  const { watched, names } = watch({ socket$: new Subject() })
  const heard = vi.fn()
  const piped$ = watched.socket$.pipe(retry(), map(String))
  piped$.subscribe(heard)
  piped$.next(1)

  expect([piped$ instanceof Subject, heard.mock.calls]).toEqual([true, [['1']]])
  expect(names()).toEqual(['socket$', 'socket$.next'])
})

test('an Observable keeps its own members', () => {
  const { watched, calls } = watch({
    upload: () => Object.assign(of(1), { id: 7 }),
    never: () => NEVER,
  })
  const upload$ = watched.upload()
  upload$.pipe(map(String)).subscribe()

  expect([upload$.id, upload$ instanceof Observable, calls[0].outcome]).toEqual([
    7,
    true,
    'answered',
  ])
})

test("a promise is the very one that was returned, with all its members, as ky's has", async () => {
  const fetch = () => Promise.resolve(Response.json([1]))
  const cached = Promise.resolve()
  const { watched, calls } = watch({ ky: ky.create({ fetch }), cached: () => cached })

  expect(await watched.ky.get('http://localhost/').json()).toEqual([1])
  expect([watched.cached(), watched.cached()].filter((it) => it !== cached)).toEqual([])
  await watched.cached()
  await Promise.resolve().then().then()
  expect(cached.constructor).toBe(Promise)
  expect(calls.map(({ outcome }) => outcome)).toEqual(Array(4).fill('answered'))
})

describe('a rejection is uncaught just as often as it was unwatched', () => {
  const failing = () => Promise.reject(new Error('No.'))
  const quietly = (promise) => (promise.catch(() => {}), promise)

  async function uncaughtBy(use, dependencies) {
    const [runners, errors] = [process.listeners('unhandledRejection'), []]
    process
      .removeAllListeners('unhandledRejection')
      .on('unhandledRejection', (error) => errors.push(error))
    use(dependencies)
    await new Promise(setImmediate)
    process.removeAllListeners('unhandledRejection')
    for (const listener of runners) process.on('unhandledRejection', listener)
    return errors.length
  }

  test.each([
    ['ignored', 1, ({ save }) => save()],
    ['passed through Promise.resolve', 1, ({ resolved }) => resolved()],
    ['followed', 1, ({ save }) => save().then(String)],
    ['ignored twice', 1, ({ cached }) => [cached(), cached()]],
    ['caught', 0, ({ save }) => quietly(save())],
    ['awaited', 0, ({ save }) => quietly((async () => await save())())],
    ['returned', 0, ({ save }) => quietly((async () => (await Promise.resolve(), save()))())],
    ['raced', 0, ({ save }) => Promise.allSettled([save()])],
    [
      'caught a little later',
      0,
      ({ save }, saved = save()) => queueMicrotask(() => queueMicrotask(() => quietly(saved))),
    ],
    ['caught by one of two callers', 0, ({ cached }) => [quietly(cached()), cached()]],
    ['caught by the dependency', 0, ({ logged }) => logged()],
    ['awaited by the dependency', 0, ({ tracked }) => tracked()],
  ])('%s: %i', async (_how, count, use) => {
    const dependencies = (kept?) => ({
      save: failing,
      resolved: () => Promise.resolve(failing()),
      logged: () => quietly(failing()),
      tracked: (saved = failing()) => (quietly((async () => await saved)()), saved),
      cached: () => (kept ??= failing()),
    })

    expect([
      await uncaughtBy(use, dependencies()),
      await uncaughtBy(use, watch(dependencies()).watched),
      await uncaughtBy(use, watch(watch(dependencies()).watched).watched),
    ]).toEqual([count, count, count])
  })
})
