import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { lessons } from '../lessons/lessons.ts'
import { openingOf } from './openingOf.ts'
import { runEpic } from './runEpic.ts'
import { toTest } from './toTest.ts'

const root = fileURLToPath(new URL('../../../../..', import.meta.url))
const app = mkdtempSync(join(tmpdir(), 'epickit-learn-'))
const run = (command) => spawnSync(command, { cwd: app, shell: true, encoding: 'utf8' })

/** Whether each test in the folder passed or failed. */
function resultsIn(folder) {
  const { testResults } = JSON.parse(
    run(`npx vitest run --no-isolate --reporter=json ${folder}/`).stdout,
  )
  return testResults.flatMap(({ assertionResults }) => assertionResults.map(({ status }) => status))
}

beforeAll(() => {
  symlinkSync(join(root, 'node_modules'), join(app, 'node_modules'), 'junction')
  for (const lesson of lessons) {
    const opening = openingOf(lesson)
    // With every input at the very end, a run has few requests or none.
    const late = { ...opening, inputTimes: opening.inputTimes.map(() => lesson.untilMs) }
    for (const [name, version, scenario] of [
      ['recipes/opening', lesson.recipe, opening],
      ['recipes/late', lesson.recipe, late],
      ['twins', lesson.twin, opening],
    ]) {
      const folder = join(app, name, lesson.id)
      mkdirSync(folder, { recursive: true })
      cpSync(
        join(root, 'packages/recipes/src/liveFeed/fakeSocket.ts'),
        join(folder, 'fakeSocket.ts'),
      )
      writeFileSync(join(folder, `${lesson.slice.name}Epic.ts`), version.code)
      writeFileSync(join(folder, `${lesson.slice.name}Slice.ts`), lesson.slice.code)
      const code = toTest(lesson, scenario, runEpic(lesson, lesson.recipe, scenario))
      writeFileSync(join(folder, 'scenario.test.ts'), code)
    }
  }
})
afterAll(() => rmSync(app, { recursive: true }))

test('a copied test passes on its recipe', () => {
  expect(resultsIn('recipes')).toEqual(Array(lessons.length * 2).fill('passed'))
})

test("the opening scenario's test fails on the twin", () => {
  expect(resultsIn('twins')).toEqual(Array(lessons.length).fill('failed'))
})

test('a copied test compiles as strictly as a new Vite app does', () => {
  const compilerOptions = { noUnusedLocals: true, noUnusedParameters: true }
  writeFileSync(
    join(app, 'tsconfig.json'),
    JSON.stringify({
      extends: join(root, 'tsconfig.base.json'),
      compilerOptions,
      include: ['recipes'],
    }),
  )

  expect(run('npx tsc')).toMatchObject({ stdout: '', status: 0 })
})
