import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

const folder = fileURLToPath(new URL('..', import.meta.url))

test("every twin fails its recipe's marble test, and its store test", () => {
  const { stdout } = spawnSync('npm run --silent test:broken -- --reporter=json', {
    cwd: folder,
    shell: true,
    encoding: 'utf8',
  })
  // A file that could not even be loaded has no failed test, and so does not count.
  const failing = JSON.parse(stdout)
    .testResults.filter((file) => file.assertionResults.some(({ status }) => status === 'failed'))
    .map(({ name }) => /src\/(\w+)\/\w+\.(marble|store)/.exec(name).slice(1).join(' '))

  expect(failing.sort()).toEqual(
    readdirSync(`${folder}/src`)
      .flatMap((recipe) => [`${recipe} marble`, `${recipe} store`])
      .sort(),
  )
})
