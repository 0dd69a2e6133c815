import { NEVER, Observable, timer } from 'rxjs'
import { finalize, map, takeUntil } from 'rxjs/operators'
import { webSocket } from 'rxjs/webSocket'
import { describe, expect, test, vi } from 'vitest'
import { failureOf, pong, reducer } from '../../test/fixtures.ts'
import { simulate, simulateAsync } from '../index.ts'

const later = (work) => setTimeout(() => work(), 4)

/** Like a real socket, it does nothing at once. */
class FakeSocket {
  readyState = 0
  constructor() {
    later(() => {
      this.readyState = 1
      this.onopen?.({})
    })
  }
  send(data) {
    later(() => this.onmessage?.({ data }))
  }
  close() {
    this.readyState = 2
    later(() => this.onclose?.({ wasClean: true }))
  }
}

class MockedSocket extends FakeSocket {
  close = vi.fn(() => later(() => {}))
}

class AbruptSocket extends FakeSocket {
  close() {
    this.onclose?.({ wasClean: true })
  }
}

const plainFake = () => ({
  close() {
    setTimeout(() => this.onclose?.({ wasClean: true }))
  },
})

const open = (more?) => webSocket({ url: 'ws://feed', WebSocketCtor: FakeSocket, ...more })
const byHand = (socket, onclose?) =>
  new Observable(() => {
    socket.onclose = onclose
    return () => socket.close()
  })
const scenario = (source, more?) => ({
  epic: (_action$, _state$, dependencies) => source(dependencies).pipe(map(pong)),
  reducer,
  dependencies: { Socket: FakeSocket, connect: () => new FakeSocket() },
  untilMs: 100,
  ...more,
})

describe("a fake socket's timer is no leak", () => {
  test.each([
    ['as rxjs/webSocket closes it', () => open()],
    ['when its class is a dependency', ({ Socket }) => open({ WebSocketCtor: Socket })],
    ['when its close is a mock', () => open({ WebSocketCtor: MockedSocket })],
    [
      'as multiplex says goodbye',
      () =>
        open().multiplex(
          () => 'join',
          () => 'leave',
          () => false,
        ),
    ],
    ['as the epic closes it by hand', ({ connect }) => byHand(connect())],
    [
      'as the epic says goodbye by hand',
      ({ connect }, socket = connect()) => byHand(socket).pipe(finalize(() => socket.send('bye'))),
    ],
    ['when it is a plain object', () => byHand(plainFake())],
    ['when it is closed by hand before it opens', () => byHand(new FakeSocket()), { untilMs: 1 }],
    ['when it was closed just before the end', () => open().pipe(takeUntil(timer(99)))],
    ['when it has yet to open', () => open(), { untilMs: 1 }],
  ])('%s', async (_name, source, more = {}) => {
    expect(simulate(scenario(source, more)).actions).toEqual([])
    expect((await simulateAsync(scenario(source, more))).actions).toEqual([])
  })

  test('and the close is heard, with the clock standing still', () => {
    const heard = []
    simulate(scenario(() => open({ closeObserver: { next: () => heard.push(Date.now()) } })))

    expect(heard).toEqual([100])
  })
})

describe("the epic's own timer is still a leak", () => {
  const retry = () => void setTimeout(() => {}, 1000)
  function close() {
    retry()
  }
  const tracker = { send: () => retry() }
  const toast = { close: () => retry() }
  class Dialog {
    close() {
      setTimeout(() => this.onClose?.(), 1000)
    }
  }
  const poller = { close: () => void setInterval(() => {}, 1000) }

  test.each([
    ['beside the socket', () => open().pipe(finalize(retry))],
    ['set as the socket opens', () => open({ openObserver: { next: retry } })],
    ['set when it has closed', () => open({ closeObserver: { next: retry } })],
    [
      'set while it closes',
      () => open({ WebSocketCtor: AbruptSocket, closeObserver: { next: retry } }),
    ],
    ['set by its onclose', () => byHand(new FakeSocket(), retry)],
    ['set by an onclose that is called at once', () => byHand(new AbruptSocket(), retry)],
    ['set by a function that is only named close', () => NEVER.pipe(finalize(() => close()))],
    ['set by the `send` of what is no socket', () => open().pipe(finalize(() => tracker.send()))],
    ['set by the `close` of an object that is no socket', () => byHand(toast)],
    ['set by the `close` of a class that is no socket', () => byHand(new Dialog())],
    ['if it repeats', () => byHand(poller)],
  ])('%s', (_name, source) => {
    const { kind, message } = failureOf(() => simulate(scenario(source)))

    expect([kind, message.match(/a timer of \d+/g)]).toEqual(['leak', ['a timer of 1000']])
  })

  test('as is a socket that it opens when the last has closed', () => {
    const source = () => open({ closeObserver: { next: () => open().subscribe() } })

    expect(failureOf(() => simulate(scenario(source))).kind).toBe('leak')
  })
})
