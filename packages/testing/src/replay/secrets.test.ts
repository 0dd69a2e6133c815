import * as Immutable from 'immutable'
import { ofType } from 'redux-observable'
import { NEVER, timer } from 'rxjs'
import { map, mergeMap } from 'rxjs/operators'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { reducerOf } from '../../test/auditing.ts'
import { recordApp, runSaved } from '../../test/recording.ts'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const sent = (payload) => ({ type: 'sent', payload })
const asking =
  (argsOf) =>
  (action$, _state$, { ask }) =>
    action$.pipe(
      ofType('sent'),
      mergeMap(({ payload }) => ask(...argsOf(payload))),
      map((payload) => ({ type: 'answered', payload })),
    )
const app = {
  epic: asking((payload) => [payload]),
  reducer: reducerOf({}, { sent: (last) => ({ last }), answered: (answer) => ({ answer }) }),
  dependencies: { ask: () => timer(5).pipe(map(() => 'fine')) },
}

/** The saved test, which has to pass. */
async function save(script, changes = {}) {
  const subject = { ...app, ...changes }
  const { file, recorder } = await recordApp([...script, 50], subject)
  expect(await runSaved(file, subject)).toBe('passed')
  return file + recorder.toAudit({ imports: '' })
}

describe.each([
  ['a URL', '/films?q=up&api_key=hunter2&page=2'],
  ["a URL's user", 'https://ada:hunter2@films.test/up'],
  ['a URL inside a URL', `/in?q=up&next=${encodeURIComponent('/back?access_token=hunter2')}`],
  ['a form', 'q=up&password=hunter2%21'],
  ['JSON', '{"q":"up","user":{"passkey":"hunter\\"2"}}'],
  ['JSON inside JSON', JSON.stringify({ q: 'up', body: JSON.stringify({ nonce: 'hunter2' }) })],
  ['JSON inside a sentence', 'up: could not send {"password": "hunter2"} today'],
  ['a hash', { location: { pathname: '/up', hash: '#access_token=hunter2&expires_in=60' } }],
  ["a cache's key", { queries: { 'login({"password":"hunter2","q":"up"})': { data: 'up' } } }],
  ['a key', { token: 'hunter22', sessions: { hunter22: 'up' } }],
  [
    'a pair',
    [
      ['X-Api-Key', 'hunter2'],
      ['q', 'up'],
    ],
  ],
  ['a table of tokens', { tokens: { github: 'hunter' }, q: 'up' }],
  [
    'an old and a new one',
    { oldPass: 'hunter', changePassword: { newValue: 'hunter two' }, q: 'up' },
  ],
  [
    'a key that only ends as ordinary ones do',
    { passwordField: 'hunter', tokenState: 'eyJhunter', q: 'up' },
  ],
  ['a cookie', { cookies: { 'connect.sid': 's:hunter2', sessionId: 'hunter3' }, q: 'up' }],
  ['a form for a new password', { resetPassword: 'hunter-horse', q: 'up' }],
  ['a JWT under any name', { access: 'eyJhunter.e30.x', q: 'up' }],
  ['a field', { password: { value: 'hunter', error: 'up' } }],
])('a secret in %s is hidden, and the rest is not,', (_where, secret) => {
  test('in an input', async () => {
    const file = await save([sent(secret)])

    expect([file.includes('hunter'), /\bup\b/.test(file)]).toEqual([false, true])
  })

  test('where only the epic has it', async () => {
    const file = await save([sent(1)], { epic: asking(() => [secret]) })

    expect([file.includes('hunter'), /\bup\b/.test(file)]).toEqual([false, true])
  })
})

test("all under one of the app's own names is hidden", async () => {
  const billing = { name: 'Ada Hunter', email: 'hunter@films.test', city: 'Hunterville' }

  expect(await save([sent({ billing })], { options: { secrets: /billing/ } })).not.toMatch(
    /hunter/i,
  )
})

test('a secret in a Record, or in the key of a Map, of Immutable.js is hidden', async () => {
  const initial = {
    auth: Immutable.Record({ user: '', token: '' })({ user: 'ada', token: 'hunter2' }),
    cache: Immutable.Map({ '/films?api_key=hunter3': 1 }),
  }
  const reducer = reducerOf(initial, {
    sent: (_, { auth }) => ({ auth: auth.set('user', `${auth.user}!`) }),
  })
  const file = await save([sent(1)], {
    reducer,
    Immutable,
    imports: 'import * as Immutable from "immutable"',
  })

  expect([file.includes('hunter'), file.includes('ada!')]).toEqual([false, true])
})

test('a file says that it has hidden what the app is given', async () => {
  expect(await save([sent({ password: 'hunter2' })])).toMatch(/^\/\/ Warning: Secrets come back as/)
})

test.each([
  ['the results of a search for cookies', 'cookies', [{ title: 'Oat biscuits', kind: 'dessert' }]],
  ['the items of a shopping list', ['cookies', 'milk'], 'fine'],
])('%s are no secret', async (_what, query, results) => {
  const dependencies = { ask: () => timer(5).pipe(map(() => results)) }

  expect(await save([sent(query)], { dependencies })).not.toContain('redacted')
})

test('a reply is hidden by the path that it was asked for', async () => {
  const dependencies = { ask: () => timer(5).pipe(map(() => [{ key: 'sk_hunter2' }])) }

  expect(await save([sent('/me/api-keys')], { dependencies })).not.toContain('hunter')
})

test('an item of storage is hidden by the name that it was asked for', async () => {
  const dependencies = { ask: () => timer(5).pipe(map(() => 'hunter2')) }

  expect(await save([sent('refreshToken')], { dependencies })).not.toContain('hunter')
})

describe('the keystrokes of a password are hidden', () => {
  const spelt = ['x', 'xy', 'xyq', 'xy', 'xyz', 'xyzz', 'xyzzy', 'xyzzy7']
  const submitted = sent({ password: 'xyzzy7' })

  test.each([
    ['beside its name', spelt.map((value) => sent({ name: 'password', value }))],
    [
      'as Redux Form has them',
      spelt.map((payload) => ({ ...sent(payload), meta: { field: 'password' } })),
    ],
    ['under its name', spelt.map((password) => sent({ password }))],
    ['with no name, if it is then sent under one', [...spelt.map(sent), submitted]],
    [
      'key by key',
      [...[...'xyq', 'Backspace', ...'zzy7'].map((key) => ({ type: 'pressed', key })), submitted],
    ],
  ])('%s', async (_how, inputs) => {
    const file = await save(inputs.flatMap((input) => [input, 20]))

    expect(file.match(/"(xy\w*|[xyzq7])"/g)).toBeNull()
  })

  test('and those of the next field, or of a search that begins alike, are not', async () => {
    const typing = (name, texts) => texts.flatMap((value) => [sent({ name, value }), 3000])
    const file = await save([...typing('password', spelt), ...typing('city', ['x', 'xi', 'xian'])])

    for (const value of ['x', 'xi', 'xian'])
      expect(file).toContain(`{ name: "city", value: "${value}" }`)
  })
})

test.each([
  ['a status in a slice about passwords', { forgotPassword: { status: 'idle' } }, 'idle'],
  ['a slice that is a status', { resetPassword: 'idle' }, 'idle'],
  ['a slice that is a word of its own', { forgotPassword: 'initial' }, 'initial'],
  ['a route', { forgotPassword: { redirectTo: '/login' } }, '/login'],
  ['an id beside a token', { refreshToken: { userId: '1' } }, '1'],
  ['its own word for a step', { passwordReset: { screen: 'intro' } }, 'intro'],
  ['an address', { forgotPassword: { email: 'ada@films.test' } }, 'ada@films.test'],
  ["a token's type", { tokenType: 'mac' }, 'mac'],
  ["fetch's credentials", { credentials: 'include' }, 'include'],
])('%s is no secret', async (_what, initial, text) => {
  const reducer = reducerOf(
    { ...initial, view: text },
    { sent: (_, { view }) => ({ isSame: view === text }) },
  )
  const file = await save([sent(text)], { reducer, epic: () => NEVER })

  expect(file).not.toContain('redacted')
})

test('a password that is "password" leaves the names of fields alone', async () => {
  const reducer = reducerOf({}, { sent: ({ name, value }) => ({ form: { [name]: value } }) })
  const file = await save([sent({ name: 'password', value: 'password' })], { reducer })

  expect(file).toContain('{ name: "password", value: "[redacted]" }')
})
