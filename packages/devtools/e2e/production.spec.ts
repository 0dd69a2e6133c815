import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { build, type Rolldown } from 'vite'
import { test } from './support/test.ts'

// As the manual has it.
const SET_UP = `import { createDevtools } from '@epickit/devtools'
const devtools = process.env.NODE_ENV === 'production' ? undefined : createDevtools()
window.epicMiddleware.run(devtools?.watch(window.rootEpic) ?? window.rootEpic)
devtools?.mount()`

test('a production build has none of it', async ({ app }) => {
  const input = join(app.folder, 'production.js')
  await writeFile(input, SET_UP)
  const { output } = (await build({
    root: app.folder,
    configFile: false,
    logLevel: 'error',
    build: { write: false, rolldownOptions: { input } },
  })) as Rolldown.RolldownOutput

  expect(output.map((file) => 'code' in file && file.code.trim())).toEqual([
    'window.epicMiddleware.run(window.rootEpic);',
  ])
})
