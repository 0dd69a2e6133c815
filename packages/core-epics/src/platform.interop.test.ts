import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { createContext, runInContext } from 'node:vm'
import { readFileSync } from 'node:fs'
import ts from 'typescript'
import { build } from 'vite'
import { expect, test } from 'vitest'
import { serve } from '../test/serve.ts'

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url))

test('the source uses no built-in that came after ES2020', () => {
  const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(
    path('../tsconfig.source.json'),
    // An engine that has no `cause` ignores the argument.
    { types: [], lib: ['es2020', 'es2022.error', 'dom'].map((lib) => `lib.${lib}.d.ts`) },
    ts.sys as any,
  )
  const program = ts.createProgram(fileNames, options)
  const problems = fileNames
    .flatMap((name) => program.getSemanticDiagnostics(program.getSourceFile(name)))
    .map(
      ({ file, messageText }) =>
        `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    )

  expect(problems).toEqual([])
})

/** The least of an `XMLHttpRequest` that React Native's `fetch` needs. */
class BareXhr {
  headers = {}
  open(method, url) {
    Object.assign(this, { method, url })
  }
  setRequestHeader(name, value) {
    this.headers[name] = value
  }
  getAllResponseHeaders = () => ''
  abort() {}
  async send(this: any, body) {
    const response = await fetch(this.url, { method: this.method, headers: this.headers, body })
    Object.assign(this, { status: response.status, responseText: await response.text() })
    this.onload()
  }
}

/** A realm with timers, and the very `fetch` and `AbortController` that React Native installs. */
function reactNativeRealm() {
  const { resolve } = createRequire(import.meta.url)
  const timers = { setTimeout, clearTimeout, setInterval, clearInterval }
  const realm = createContext({ ...timers, console, XMLHttpRequest: BareXhr })
  runInContext('var window = globalThis, self = globalThis; delete globalThis.Intl', realm)
  for (const name of ['abort-controller/dist/abort-controller.umd.js', 'whatwg-fetch']) {
    runInContext(readFileSync(resolve(name), 'utf8'), realm)
  }
  return realm
}

test('the three flows run with no Intl, URL, streams, document or newer AbortSignal', async () => {
  const { url } = await serve((request, response) => {
    if (request.url === '/missing') response.writeHead(404).end('{"message":"No such thing."}')
    else response.end(JSON.stringify({ items: [request.url] }))
  })
  const [{ output }]: any = await build({
    configFile: false,
    logLevel: 'silent',
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      write: false,
      minify: false,
      lib: { entry: path('../test/bareApp.ts'), formats: ['iife'], name: 'app' },
    },
  })
  const realm = reactNativeRealm()
  runInContext(output[0].code, realm)

  expect(runInContext('[typeof URLSearchParams, AbortSignal.any].join()', realm)).toBe('undefined,')
  expect(JSON.parse(await realm.app.run(url))).toEqual({
    tooShort: ['tooShort', 'tooShort', 'tooShort', 'loading'],
    found: ['/?q=%C5%82%C3%B3d%C5%BA+%26'],
    polled: { items: ['/'] },
    refused: 'No such thing.',
  })
})
