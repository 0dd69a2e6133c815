import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

const root = fileURLToPath(new URL('..', import.meta.url))
const samples = join(root, '.samples')
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}/README.md`),
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
const read = (page) => readFileSync(join(root, page), 'utf8')

function run(command) {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd: root,
    shell: true,
    encoding: 'utf8',
    env: { ...process.env, CI: 'true' }, // An empty snapshot then fails, and is not filled in.
  })
  expect(status, stdout + stderr).toBe(0)
}

const blocksIn = (page) =>
  [...read(page).matchAll(/^```tsx?\n([^]*?)^```/gm)].map(([, code]) => code)

/** A block that starts with a path in this repository quotes that file. */
const QUOTE = /^\/\/ (packages\/\S+)\n([^]*)/

/** Any other TypeScript block starts with a comment that names its file. */
function samplesIn(page) {
  return blocksIn(page)
    .filter((code) => !QUOTE.test(code))
    .map((code) => {
      const name = /^\/\/ ([\w.]+\.tsx?)\n/.exec(code)?.[1]
      expect(name, `A sample in ${page} names no file:\n${code}`).toBeDefined()
      return { name, code }
    })
}

/** A page uses a recipe's file, or another page's sample, by linking to it under the file's name. */
function samplesLinkedFrom(page) {
  return [...read(page).matchAll(/\[`([\w.]+\.ts)`]\(([\w-]+\.md|src\/[^)]+)/g)].flatMap(
    ([, name, link]) => {
      const target = join(dirname(page), link)
      if (link.endsWith('.ts')) return [{ name, code: read(target) }]
      return samplesIn(target).filter((sample) => sample.name === name)
    },
  )
}

test('the samples compile and pass, against the built libraries', { timeout: 0 }, () => {
  rmSync(samples, { recursive: true, force: true })
  // Tests of a page's samples that its reader has no need of.
  cpSync(join(root, 'test/samples'), samples, { recursive: true })
  for (const page of pages) {
    for (const { name, code } of [...samplesIn(page), ...samplesLinkedFrom(page)]) {
      mkdirSync(join(samples, page), { recursive: true })
      writeFileSync(join(samples, page, name), code, { flag: 'wx' })
      if (name.includes('.test.')) continue
      const loads = `import { test } from 'vitest'\ntest('loads', () => import('./${name}'))\n`
      writeFileSync(join(samples, page, `${name}.loads.test.js`), loads)
    }
  }
  const compilerOptions = { customConditions: [], jsx: 'react-jsx' }
  writeFileSync(
    join(samples, 'tsconfig.json'),
    JSON.stringify({ extends: '../tsconfig.base.json', compilerOptions }),
  )

  // Sharing modules saves most of the time. A sample that mocks one needs them to itself.
  const mocked = ['**/mocked.test.ts']
  const projects = [{ isolate: false, exclude: mocked }, { include: mocked }].map((options) => ({
    test: { ...options, testTimeout: 180_000 },
  }))
  writeFileSync(
    join(samples, 'vitest.config.js'),
    `export default ${JSON.stringify({ test: { projects } })}`,
  )

  run('npx tsc --project .samples')
  run('npx vitest run --root .samples')
})

test('the files that the pages quote are quoted in full', () => {
  const quotes = pages
    .flatMap(blocksIn)
    .flatMap((code) => (QUOTE.test(code) ? [QUOTE.exec(code)] : []))

  expect(quotes).not.toEqual([])
  for (const [, path, code] of quotes) expect(code).toBe(read(path))
})
