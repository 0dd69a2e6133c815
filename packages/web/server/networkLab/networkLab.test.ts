import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import type { AppOptions } from '../createApp.ts'
import { openTestShop } from '../test/openTestShop.ts'

beforeEach(() => void vi.useFakeTimers({ now: 0, toFake: ['setTimeout', 'Date'] }))
afterEach(() => void vi.useRealTimers())

function openLab(options: Partial<AppOptions> = {}) {
  const browser = openTestShop({ withNetworkLab: true, now: Date.now, ...options }).visitor()
  return async (preset: string, { path = '/api/stores?q=lodz', client = 'ann' } = {}) => {
    const headers = { 'X-Network-Preset': preset, 'X-Network-Client': client }
    return { ...(await browser.request(path, { headers })), at: Date.now() }
  }
}

/** Sends a search for each client in turn, and gives the times at which the answers came. */
async function searchOutOfOrder(clients: string[], pauseMs: number) {
  const send = openLab()
  const answers = []
  for (const client of clients) {
    answers.push(send('out-of-order', { client }))
    await vi.advanceTimersByTimeAsync(pauseMs)
  }
  await vi.runAllTimersAsync()
  return (await Promise.all(answers)).map(({ at }) => at)
}

test('switched off, it ignores the header and says so', async () => {
  const send = openLab({ withNetworkLab: false, random: () => 0 })
  expect((await send('flaky')).status).toBe(200)
  expect((await send('normal', { path: '/api/network-lab' })).body).toEqual({ available: false })
})

test('switched on, it says so on any preset, and refuses one that it does not know', async () => {
  const send = openLab()
  expect((await send('offline', { path: '/api/network-lab' })).body).toEqual({ available: true })
  expect((await send('9999')).body.message).toMatch(/X-Network-Preset.*out-of-order/)
})

test('slow delays only the requests that ask for it', async () => {
  const send = openLab()
  const answers = Promise.all([send('slow'), send('normal')])
  await vi.advanceTimersByTimeAsync(5000)
  expect((await answers).map(({ at }) => at)).toEqual([2000, 0])
})

test.each([50, 350, 800, 1900])(
  'out of order reverses searches sent %i ms apart',
  async (pauseMs) => {
    const lastAt = 2 * pauseMs + 2000
    expect(await searchOutOfOrder(['ann', 'ann', 'ann'], pauseMs)).toEqual([
      lastAt + 800,
      lastAt + 400,
      lastAt,
    ])
  },
)

test('out of order keeps browsers apart', async () => {
  expect(await searchOutOfOrder(['ann', 'bob'], 500)).toEqual([2000, 2500])
})

test('out of order holds nothing for more than eight seconds', async () => {
  const times = await searchOutOfOrder(Array<string>(20).fill('ann'), 1000)
  expect(Math.max(...times.map((at, index) => at - index * 1000))).toBe(8000)
})

test('flaky fails by chance', async () => {
  const send = openLab({ random: vi.fn().mockReturnValueOnce(0.49).mockReturnValueOnce(0.5) })
  expect([(await send('flaky')).status, (await send('flaky')).status]).toEqual([503, 200])
})

test('rate-limited lets a browser back in when its Retry-After has passed', async () => {
  const send = openLab()
  await Promise.all([send('rate-limited'), send('rate-limited')])
  vi.advanceTimersByTime(1500)
  const { status, headers } = await send('rate-limited')
  expect([status, headers.get('Retry-After')]).toEqual([429, '4'])
  expect((await send('rate-limited', { client: 'bob' })).status).toBe(200)
  vi.advanceTimersByTime(4000)
  expect((await send('rate-limited')).status).toBe(200)
})
