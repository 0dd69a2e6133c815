// Loads the built server on loopback for a minute, kills it halfway, starts it again, and checks
// that the stored orders are exactly the acknowledged ones.
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { auditOrders } from './auditOrders.ts'
import { createShopper, type Tally } from './createShopper.ts'
import { launchServer } from './launchServer.ts'
import { percentile } from './percentile.ts'

const DURATION_MS = 60_000
const SHOPPERS = 16

const main = fileURLToPath(new URL('../dist/server/main.js', import.meta.url))
if (!existsSync(main)) {
  console.error('There is no built server. Run "npm run build" first.')
  process.exit(1)
}

const DATA_DIR = mkdtempSync(join(tmpdir(), 'epickit-load-'))
let server = launchServer([main], { DATA_DIR })
process.on('exit', () => {
  void server.stop('SIGKILL')
  rmSync(DATA_DIR, { recursive: true, force: true, maxRetries: 5 })
})
process.on('SIGINT', () => process.exit(130))

const url = await server.url()
const tally: Tally = { msByKind: new Map(), acknowledgedIds: [], interrupted: 0, soldOut: 0 }
const shoppers = await Promise.all(
  Array.from({ length: SHOPPERS }, (_, index) => createShopper(url, `shopper${index}`, tally)),
)

async function killHalfway(): Promise<number> {
  await sleep(DURATION_MS / 2)
  const killedAt = performance.now()
  await server.stop('SIGKILL')
  server = launchServer([main], { DATA_DIR, PORT: new URL(url).port })
  await server.url()
  return performance.now() - killedAt
}

console.log(`${SHOPPERS} shoppers for ${DURATION_MS / 1000} s, with a SIGKILL halfway…`)
const endsAt = performance.now() + DURATION_MS
const [downMs] = await Promise.all([
  killHalfway(),
  ...shoppers.map(async (shopper) => {
    while (performance.now() < endsAt) await shopper.visit()
  }),
])

let requests = 0
for (const [kind, ms] of tally.msByKind) {
  const [p50, p95] = [50, 95].map((percent) => percentile(ms, percent).toFixed(1))
  console.log(`${kind.padEnd(15)} ${String(ms.length).padStart(6)}  p50 ${p50} ms, p95 ${p95} ms`)
  requests += ms.length
}

const storedIds = (await Promise.all(shoppers.map((shopper) => shopper.storedOrderIds()))).flat()
const { lost, doubled } = auditOrders(tally.acknowledgedIds, storedIds)
console.log(`${requests} requests, ${Math.round(requests / (DURATION_MS / 1000))} a second`)
console.log(
  `Down for ${Math.round(downMs)} ms, which interrupted ${tally.interrupted} reservations`,
)
console.log(
  `${new Set(tally.acknowledgedIds).size} orders acknowledged, ${storedIds.length} stored, ` +
    `${lost.length} lost, ${doubled.length} doubled; ${tally.soldOut} refused as sold out`,
)
process.exit(storedIds.length > 0 && lost.length + doubled.length === 0 ? 0 : 1)
