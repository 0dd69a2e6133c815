import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { build as esbuild } from 'esbuild'
import { build, type Rolldown } from 'vite'
import { test } from './support/test.ts'

const manual = await readFile(new URL('../../../docs/devtools.md', import.meta.url), 'utf8')
const FOR_VITE = `import { createDevtools } from '@epickit/devtools'
${/^const devtools = .*/m.exec(manual)![0]}
window.epicMiddleware.run(devtools?.watch(window.rootEpic) ?? window.rootEpic)
devtools?.mount()`
const FOR_OTHERS = FOR_VITE.replace('import.meta.env.DEV', /`(process\.env.*?)`/.exec(manual)![1]!)

test('a production build has none of it', async ({ app }) => {
  const input = join(app.folder, 'production.js')
  await writeFile(input, FOR_VITE)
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

test("so has one with esbuild's code splitting, which otherwise loads the panel on demand", async ({
  app,
}) => {
  async function chunksOf(contents: string, mode: string) {
    const { outputFiles } = await esbuild({
      stdin: { contents, resolveDir: app.folder },
      define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
      ...{
        bundle: true,
        splitting: true,
        format: 'esm',
        minify: true,
        write: false,
        outdir: 'out',
      },
    })
    return outputFiles.map(({ path, text }) => ({
      path,
      text,
      hasPanel: text.includes('Save as audit'),
    }))
  }
  const always = FOR_VITE.replace('import.meta.env.DEV', 'true')

  expect(await chunksOf(FOR_OTHERS, 'production')).toMatchObject([
    { text: expect.not.stringContaining('epickit') },
  ])
  expect(await chunksOf(always, 'production')).toMatchObject([
    { hasPanel: true, text: expect.not.stringContaining('require(') },
  ])
  expect(
    (await chunksOf(FOR_OTHERS, 'development')).filter(({ hasPanel }) => hasPanel),
  ).toMatchObject([{ path: expect.stringContaining('showPanel') }])
})
