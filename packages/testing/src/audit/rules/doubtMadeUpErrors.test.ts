import { expect, test } from 'vitest'
import { base, catching, kindsOf, shows } from '../../../test/auditing.ts'
import { audit } from '../../index.ts'

shows('a failure whose handler expects one shape of JSON', 'errorBody', {
  broken: catching(({ response }) => response?.errors.length),
  cured: catching(({ status }) => status),
  says: 'give the route a `failure`',
})

test("a failure is only the route's own, if it gives one", async () => {
  const failure = { status: 422, body: { errors: [] } }
  const epic = catching(({ response }) => response.errors.length)

  expect(kindsOf(await audit({ ...base, epic, network: { '* *': { failure } } }))).toEqual([])
})
