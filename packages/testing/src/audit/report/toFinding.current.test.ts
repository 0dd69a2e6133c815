import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { map } from 'rxjs/operators'
import { expect, onTestFinished, test, vi } from 'vitest'
import { ping, reducer } from '../../../test/fixtures.ts'
import { audit } from '../../index.ts'

const folder = dirname(fileURLToPath(import.meta.url))
const epic = (action$) => action$.pipe(map(({ payload }) => payload.missing))

test.each([
  ['its folder', folder, () => 'toFinding.current.test.ts:9'],
  ['a folder whose name only starts the same', folder.slice(0, -1), (where) => where],
])('from %s, a finding gives a path that leads to the file', async (_name, cwd, expected) => {
  const spy = vi.spyOn(process, 'cwd').mockReturnValue(cwd)
  onTestFinished(() => spy.mockRestore())
  const [{ message, where }] = (await audit({ epic, reducer, actions: [ping()], runs: 0 })).findings

  expect(message).toContain(` at ${expected(where)}.`)
})
