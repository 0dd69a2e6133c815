// The same typists and the same server for each library, on Vitest's fake timers.
import { expect, test, vi } from 'vitest'
import { percentile, printTable, printTarget } from '../report.ts'
import { contenders, searchBox } from './contenders.ts'
import { groceries } from './groceries.ts'
import { partNames, startingWith, wholeNames } from './places.ts'
import { seededRandom } from './seededRandom.ts'
import type { Api, Contender, Subject } from './types.ts'
import { typingSession } from './typingSession.ts'

const SESSIONS = 500

interface Score {
  requests: number
  /** From the last key until the results for that query are shown. */
  waitsMs: number[]
  /** The same, but an earlier query's results will do if they are the same items. */
  glimpsesMs: number[]
  wrongMs: number
}

interface Setting {
  subject: Subject
  /** Whether a key that leaves the query as it was reaches the search box too. */
  everyKey: boolean
}

const mean = (all: number[]): number => all.reduce((sum, it) => sum + it) / all.length

/** How a reply goes depends on the query and on how often it has failed, not on who asks. */
function server(session: number, score: Score, { firstPage }: Subject): Api {
  const failures = new Map<string, number>()
  return (query, signal) =>
    new Promise((resolve, reject) => {
      score.requests++
      const failed = failures.get(query) ?? 0
      const random = seededRandom(`reply ${session} ${query} ${failed}`)
      const latencyMs = Math.round(random() < 0.2 ? 600 + random() * 1400 : 50 + random() * 250)
      const timer = setTimeout(() => {
        if (random() >= 0.08) return resolve({ ...firstPage(query), query })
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
  { subject, everyKey }: Setting,
): Promise<void> {
  vi.useFakeTimers({ now: 0 })
  let text = ''
  let rightItems = ''
  let wrongSince: number | undefined
  let rightSince: number | undefined
  let answeredSince: number | undefined
  const box = contender(server(session, score, subject), look)

  function look(): void {
    const { shown, isLoading } = box.view()
    const isRight = shown?.items.join() === rightItems
    score.wrongMs += Date.now() - (wrongSince ?? Date.now())
    wrongSince = !isLoading && shown && !isRight ? Date.now() : undefined
    rightSince = isRight ? (rightSince ?? Date.now()) : undefined
    answeredSince = isRight && shown.query === text ? (answeredSince ?? Date.now()) : undefined
  }

  for (const key of typingSession(session, subject)) {
    const pressedAt = Date.now()
    const isNew = key.text !== text
    text = key.text
    rightItems = subject.firstPage(text).items.join()
    if (isNew || everyKey) box.type(text)
    look()
    await vi.advanceTimersByTimeAsync(key.thenMs)
    look()
    if (!key.isLast) continue
    // Results that never come count as the whole wait.
    const waitMs = (since = Date.now()): number => Math.max(0, since - pressedAt)
    score.waitsMs.push(waitMs(answeredSince))
    score.glimpsesMs.push(waitMs(rightSince))
  }
  vi.useRealTimers()
}

/** The first contender is held against the best of the peers, whose figures times `limit` it must meet. */
async function compare(
  title: string,
  all: Record<string, Contender>,
  setting: Setting,
  limit: number,
): Promise<void> {
  const rows = []
  for (const [name, contender] of Object.entries(all)) {
    const score: Score = { requests: 0, waitsMs: [], glimpsesMs: [], wrongMs: 0 }
    for (let session = 0; session < SESSIONS; session++)
      await play(contender, session, score, setting)
    expect(percentile(score.waitsMs, 50), `${name} must find its results`).toBeLessThan(1000)
    rows.push({ name, ...score, meanMs: mean(score.waitsMs), glimpseMs: mean(score.glimpsesMs) })
  }

  printTable(`${SESSIONS} typing sessions: ${title}`, [
    [
      'Library',
      'Requests',
      'Mean wait (ms)',
      'p95 wait (ms)',
      'Mean wait for the same items (ms)',
      'Stale results (ms a session)',
    ],
    ...rows.map(({ name, requests, meanMs, waitsMs, glimpseMs, wrongMs }) => [
      name,
      requests,
      meanMs,
      percentile(waitsMs, 95),
      glimpseMs,
      wrongMs / SESSIONS,
    ]),
  ])
  const [ours] = rows
  const peers = rows.filter(({ name }) => !name.startsWith('createSearch'))
  const overBest = (field: 'requests' | 'meanMs' | 'glimpseMs'): number =>
    ours![field] / Math.min(...peers.map((peer) => peer[field]))
  printTarget('ms of wrong results shown as current', ours!.wrongMs, 'at most', 0)
  printTarget("requests, over the best peer's", overBest('requests'), 'at most', limit)
  printTarget("mean wait, over the best peer's", overBest('meanMs'), 'at most', limit)
  printTarget(
    "mean wait for the same items, over the best peer's",
    overBest('glimpseMs'),
    'at most',
    limit,
  )
}

// A trailing space leaves the query as it was, and createSearch then lets its debounce run on. A
// peer's debounce may be put before the trimming or after it, so both are measured.
test.each([
  ['every key restarts the debounce of the peers', true],
  ['only a changed query restarts any debounce', false],
])('%s', (title, everyKey) => compare(title, contenders, { subject: groceries, everyKey }, 1))

// The peers get the placing that sends less.
test.each([
  ['real places, typed in full', wholeNames],
  ['real places, typed in part', partNames],
])('%s', (title, subject) => {
  const all = { 'createSearch with narrow': searchBox(startingWith), ...contenders }
  return compare(title, all, { subject, everyKey: true }, 0.85)
})
