import { fileURLToPath } from 'node:url'
import { vitePage } from './http/vitePage.ts'
import { runServer } from './process/runServer.ts'

const packageFolder = fileURLToPath(new URL('..', import.meta.url))

await runServer(['--network-lab'], (server) => vitePage(packageFolder, server))
