import timers from 'node:timers'
import timerPromises from 'node:timers/promises'
import { promisify } from 'node:util'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { JSDOM } from 'jsdom'
import { defer, map, timer } from 'rxjs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { pong, reducer } from '../../test/fixtures.ts'
import { simulate, simulateAsync } from '../index.ts'

const startDate = Date.UTC(2020, 5, 1)
const at1500 = (read) =>
  simulate({ epic: () => timer(1500).pipe(map(() => pong(read()))), reducer, startDate }).actions[0]
    .action.payload

/** Before Node 26 it is behind a flag, and some builds leave it out. */
function temporalBehindFlag() {
  setFlagsFromString('--harmony-temporal')
  const temporal = runInNewContext('globalThis.Temporal')
  setFlagsFromString('--no-harmony-temporal')
  return temporal
}
const Temporal = globalThis.Temporal ?? temporalBehindFlag()

test.runIf(Temporal)("Temporal.Now tells the run's date", () => {
  vi.stubGlobal('Temporal', Temporal)
  const { Now } = Temporal
  const read = () => [
    Now.instant().epochMilliseconds,
    Now.zonedDateTimeISO().epochMilliseconds,
    ...[Now.plainDateTimeISO('UTC'), Now.plainDateISO('-05:00'), Now.plainTimeISO('+09:00')].map(
      String,
    ),
  ]

  expect(at1500(read)).toEqual([
    startDate + 1500,
    startDate + 1500,
    '2020-06-01T00:00:01.5',
    '2020-05-31',
    '09:00:01.5',
  ])
  expect(Now.plainDateISO('UTC').year).toBeGreaterThan(2020)
})

test("jsdom's events, files and performance tell the run's time", () => {
  const { window } = new JSDOM('<button>')
  for (const name of ['Event', 'EventTarget', 'File', 'performance'])
    vi.stubGlobal(name, window[name])
  const button = window.document.querySelector('button')
  function read() {
    let stamp
    button.onclick = ({ timeStamp }) => (stamp = timeStamp)
    button.click()
    return [stamp, new File([], 'a').lastModified, performance.timeOrigin, 'mark' in performance]
  }

  expect(at1500(read)).toEqual([1500, startDate + 1500, startDate, false])
})

function viaChannel() {
  const { port1, port2 } = new MessageChannel()
  onTestFinished(() => port1.close())
  return new Promise((resolve) => {
    port1.onmessage = resolve
    port2.postMessage(null)
  })
}

test.each([
  ['node:timers', () => new Promise((resolve) => timers.setTimeout(resolve, 50)), 'a real timer'],
  ['timers/promises', () => timerPromises.setTimeout(50), 'a real timer'],
  ['its scheduler', () => timerPromises.scheduler.wait(50), 'a real timer'],
  ['a promisified setTimeout', () => promisify(setTimeout)(50), 'a real timer'],
  ['a MessageChannel', viaChannel, 'a message channel'],
])('a wait through %s fails the run by name', async (_how, wait, name) => {
  await expect(
    simulateAsync({ epic: () => defer(wait).pipe(map(pong)), reducer }),
  ).rejects.toMatchObject({
    kind: 'unseen',
    message: expect.stringContaining(name),
  })
})
