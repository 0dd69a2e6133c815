// The gzipped bytes that each library adds to an app that already writes epics.
// Exits with 1 on a missed target.
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'vite'
import { printTable, printTarget } from '../report.ts'

const FACTORIES = ['search', 'poller', 'deepLink']

async function bundle(app: string): Promise<{ bytes: number; modules: string[] }> {
  const result = await build({
    configFile: false,
    logLevel: 'warn',
    build: {
      write: false,
      rolldownOptions: {
        input: fileURLToPath(new URL(`apps/${app}.ts`, import.meta.url)),
        preserveEntrySignatures: 'strict',
      },
    },
  })
  if (!('output' in result)) throw new Error('Vite gave no bundle.')
  const [{ code, modules }] = result.output
  const used = Object.entries(modules).filter(([, { renderedLength }]) => renderedLength > 0)
  return { bytes: gzipSync(code, { level: 9 }).length, modules: used.map(([id]) => id) }
}

const baseline = (await bundle('baseline')).bytes
const added = async (app: string): Promise<number> => (await bundle(app)).bytes - baseline
const ours = await added('epickit')
const rtkQuery = await added('rtkQuery')
const tanStack = await added('tanStack')

const singles = []
for (const factory of FACTORIES) {
  const { bytes, modules } = await bundle(factory)
  const inside = FACTORIES.filter((folder) =>
    modules.some((id) => id.includes(`/core-epics/dist/${folder}/`)),
  )
  if (!inside.includes(factory)) throw new Error(`The ${factory} bundle was not made from dist.`)
  singles.push({ factory, bytes: bytes - baseline, others: inside.length - 1 })
}

printTable(`Gzipped bytes added to an app of ${baseline.toLocaleString('en')}`, [
  ['Added', 'Bytes'],
  ['Epickit: three factories, root epic, fetchJson', ours],
  ...singles.map(({ factory, bytes }) => [`Epickit: ${factory} alone`, bytes]),
  ['RTK Query', rtkQuery],
  ['TanStack query-core', tanStack],
])
const met = [
  printTarget('size over that of RTK Query', ours / rtkQuery, 'at most', 0.65),
  printTarget("search alone over TanStack's core", singles[0]!.bytes / tanStack, 'at most', 0.7),
  ...singles.map(({ factory, others }) =>
    printTarget(`other factories bundled with ${factory}`, others, 'at most', 0),
  ),
]
if (met.includes(false)) process.exitCode = 1
