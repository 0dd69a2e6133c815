import { range } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import { concatMap, exhaustMap, retry, switchMap } from 'rxjs/operators'
import { expect, test } from 'vitest'
import { base, get, kindsOf, sending, shows } from '../../../test/auditing.ts'
import { ping } from '../../../test/fixtures.ts'
import { audit } from '../../index.ts'

shows('a retry with no pause and no end', 'crash', {
  broken: sending(switchMap, (id) => get(id).pipe(retry())),
  cured: sending(switchMap, (id) => get(id).pipe(retry(2))),
  says: 'is sent again each time that it fails, with no pause',
})

test('sixty parts of one file are no loop', async () => {
  const part = (index) => ajax({ url: '/items/file', headers: { Range: `bytes=${index}-` } })
  const epic = sending(exhaustMap, () => range(0, 60).pipe(concatMap(part)))

  expect(kindsOf(await audit({ ...base, epic, actions: [ping()] }))).toEqual([])
})
