#!/usr/bin/env node
import { fileURLToPath } from 'node:url'
import { builtPage } from './http/builtPage.ts'
import { runServer } from './process/runServer.ts'

// Built, this file is dist/server/main.js, and the page is in dist/client.
const pageFolder = fileURLToPath(new URL('../client', import.meta.url))

await runServer(process.argv.slice(2), () => builtPage(pageFolder))
