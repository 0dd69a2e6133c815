import { execFileSync } from 'node:child_process'
import { appendFileSync, cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll, expect, test } from 'vitest'

const root = fileURLToPath(new URL('..', import.meta.url))
const copy = mkdtempSync(join(tmpdir(), 'epickit-turbo-'))
const CHECKS = ['test', 'lint', 'typecheck'].flatMap((name) => [name, `${name}:root`])

beforeAll(() => {
  const files = execFileSync('git', ['ls-files', '-z'], { cwd: root, encoding: 'utf8' }).split('\0')
  for (const file of files.filter((file) => file && existsSync(join(root, file))))
    cpSync(join(root, file), join(copy, file))
  execFileSync('git', ['init', '--quiet'], { cwd: copy })
})
afterAll(() => rmSync(copy, { recursive: true }))

function plan(env = {}) {
  const turbo = join(root, 'node_modules/turbo/bin/turbo')
  const json = execFileSync(process.execPath, [turbo, 'run', ...CHECKS, '--dry=json'], {
    cwd: copy,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: 'pipe',
  })
  return JSON.parse(json).tasks.filter(({ task }) => CHECKS.includes(task))
}

/** The checks whose cached result no longer serves. */
const changed = (before, after) =>
  after
    .filter(({ hash }) => !before.some((task) => task.hash === hash))
    .map(({ taskId }) => taskId.replace(/^@epickit\/|^\/\/#/, ''))
    .sort()

const checksOf = (...names) =>
  names.flatMap((name) => [`${name}#lint`, `${name}#test`, `${name}#typecheck`])
const ROOT = ['lint:root', 'test:root', 'typecheck:root']
const PACKAGES = ['core-epics', 'devtools', 'probe', 'recipes', 'testing', 'web']

test.each([
  ['packages/web/src/main.tsx', checksOf('web')],
  ['packages/web/server/main.ts', checksOf('web')],
  ['packages/core-epics/src/search/createSearch.test.ts', checksOf('core-epics')],
  ['packages/core-epics/src/index.test-d.ts', [...checksOf('core-epics'), 'test:root']],
  ['packages/core-epics/src/index.ts', [...checksOf('core-epics', 'devtools', 'web'), ...ROOT]],
  ['packages/probe/src/values/kinds.ts', [...checksOf(...PACKAGES), ...ROOT]],
  ['packages/core-epics/tsconfig.json', [...checksOf('core-epics', 'devtools', 'web'), ...ROOT]],
  ['packages/recipes/src/poll/pollEpic.ts', [...checksOf('recipes', 'web'), 'test:root']],
  ['packages/testing/README.md', [...checksOf('testing'), 'test:root']],
  ['README.md', ['lint:root', 'test:root']],
  ['docs/search.md', ['lint:root', 'test:root']],
  ['eslint.config.js', [...PACKAGES.map((name) => `${name}#lint`), 'lint:root', 'typecheck:root']],
])('an edit to %s reruns the checks that read it, and no others', (file, expected) => {
  const before = plan()
  appendFileSync(join(copy, file), '\n')

  expect(changed(before, plan())).toEqual(expected.sort())
})

test('another Node reruns every test', () => {
  const [on20, on26] = ['20', '26'].map((major) =>
    plan({ npm_config_user_agent: `npm/11.0.0 node/v${major}.0.0 linux x64` }),
  )

  expect(changed(on20, on26)).toEqual(
    [...PACKAGES.map((name) => `${name}#test`), 'test:root'].sort(),
  )
})
