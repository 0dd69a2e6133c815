// The same typists and the same server for each library, on Vitest's fake timers.
import { expect, test, vi } from 'vitest'
import { percentile, printTable, printTarget } from '../report.ts'
import { contenders } from './contenders.ts'
import { seededRandom } from './seededRandom.ts'
import type { Api, Contender } from './types.ts'
import { typingSession } from './typingSession.ts'

const SESSIONS = 500

interface Score {
  requests: number
  waitsMs: number[]
  wrongMs: number
}

/** How a reply goes depends on the query and on how often it has failed, not on who asks. */
function server(session: number, score: Score): Api {
  const failures = new Map<string, number>()
  return (query, signal) =>
    new Promise((resolve, reject) => {
      score.requests++
      const failed = failures.get(query) ?? 0
      const random = seededRandom(`reply ${session} ${query} ${failed}`)
      const latencyMs = Math.round(random() < 0.2 ? 600 + random() * 1400 : 50 + random() * 250)
      const timer = setTimeout(() => {
        if (random() >= 0.08) return resolve(query)
        failures.set(query, failed + 1)
        reject(new Error('The server failed.'))
      }, latencyMs)
      signal?.addEventListener('abort', () => clearTimeout(timer))
    })
}

async function play(
  contender: Contender,
  session: number,
  score: Score,
  everyKey: boolean,
): Promise<void> {
  vi.useFakeTimers({ now: 0 })
  let text = ''
  let wrongSince: number | undefined
  let rightSince: number | undefined
  const box = contender(server(session, score), look)

  function look(): void {
    const { resultsFor, isLoading } = box.view()
    score.wrongMs += Date.now() - (wrongSince ?? Date.now())
    wrongSince =
      !isLoading && resultsFor !== undefined && resultsFor !== text ? Date.now() : undefined
    rightSince = resultsFor === text ? (rightSince ?? Date.now()) : undefined
  }

  for (const key of typingSession(session)) {
    const pressedAt = Date.now()
    const isNew = key.text !== text
    text = key.text
    if (isNew || everyKey) box.type(text)
    look()
    await vi.advanceTimersByTimeAsync(key.thenMs)
    look()
    // Results that never come count as the whole wait.
    if (key.isLast) score.waitsMs.push((rightSince ?? Date.now()) - pressedAt)
  }
  vi.useRealTimers()
}

// A trailing space leaves the query as it was, and createSearch then lets its debounce run on. A
// peer's debounce may be put before the trimming or after it, so both are measured.
test.each([
  ['every key restarts the debounce of the peers', true],
  ['only a changed query restarts any debounce', false],
])('%s', async (title, everyKey) => {
  const rows = []
  for (const [name, contender] of Object.entries(contenders)) {
    const score: Score = { requests: 0, waitsMs: [], wrongMs: 0 }
    for (let session = 0; session < SESSIONS; session++)
      await play(contender, session, score, everyKey)
    const meanMs = score.waitsMs.reduce((sum, ms) => sum + ms) / score.waitsMs.length
    expect(percentile(score.waitsMs, 50), `${name} must find its results`).toBeLessThan(1000)
    rows.push({ name, ...score, meanMs })
  }

  printTable(`${SESSIONS} typing sessions: ${title}`, [
    [
      'Library',
      'Requests',
      'Mean wait (ms)',
      'p95 wait (ms)',
      'Wrong results as current (ms a session)',
    ],
    ...rows.map(({ name, requests, meanMs, waitsMs, wrongMs }) => [
      name,
      requests,
      meanMs,
      percentile(waitsMs, 95),
      wrongMs / SESSIONS,
    ]),
  ])
  const [ours, ...peers] = rows
  const overBest = (field: 'requests' | 'meanMs'): number =>
    ours![field] / Math.min(...peers.map((peer) => peer[field]))
  printTarget('ms of wrong results shown as current', ours!.wrongMs, 'at most', 0)
  printTarget("requests, over the best peer's", overBest('requests'), 'at most', 1)
  printTarget("mean wait, over the best peer's", overBest('meanMs'), 'at most', 1)
})
