import { expect, test } from 'vitest'
import { signInPath } from '../../shared/signInPath.ts'
import { openTestShop } from '../test/openTestShop.ts'

const link = '/stores/lodz/products/milk?q=a%26b&department=dairy#stock'
const signedIn = { user: { email: 'ann@example.com' } }

test('registering signs in with a guarded cookie, and returns to the whole link', async () => {
  const ann = openTestShop().visitor()
  expect(
    (await ann.get(signInPath(link, 'register'))).includes(`value="${link.replace('&', '&amp;')}"`),
  ).toBe(true)

  const { status, headers } = await ann.submit('/register', { returnTo: link })
  expect([status, headers.get('Location')]).toEqual([303, link])
  expect(headers.get('Set-Cookie')).toMatch(/HttpOnly; SameSite=Lax/)
  expect(await ann.get('/api/session')).toEqual(signedIn)
})

test('signing in forgives the email’s case and spaces, and how an accent was typed', async () => {
  const { visitor } = openTestShop()
  await visitor().submit('/register', { password: 'crème brûlée' })
  const ann = visitor()
  await ann.submit('/sign-in', {
    email: ' Ann@Example.COM ',
    password: 'crème brûlée'.normalize('NFD'),
  })
  expect(await ann.get('/api/session')).toEqual(signedIn)
})

test('the form is never cached, and never shown to someone who is signed in', async () => {
  const { visitor, member } = openTestShop()
  expect((await visitor().request('/sign-in')).headers.get('Cache-Control')).toBe('no-store')
  expect((await (await member()).request(signInPath(link))).headers.get('Location')).toBe(link)
})

test.each([
  [link, '/stores/lodz?q=a%26b&amp;department=dairy#stock'],
  ['/stores/lodz?q=/products/x', '/stores/lodz?q=/products/x'],
  ['/sign-in?returnTo=/', '/'],
  ['//elsewhere.example', '/'],
])('"Not now" on the way to %s leads to %s', async (returnTo, expected) => {
  const page: string = await openTestShop().visitor().get(signInPath(returnTo))
  expect(/href="([^"]*)"[^>]*>Not now/.exec(page)?.[1]).toBe(expected)
})

test('a returnTo on another site is dropped', async () => {
  const ann = openTestShop().visitor()
  const { headers } = await ann.submit('/register', { returnTo: '/\\elsewhere.example' })
  expect(headers.get('Location')).toBe('/')
})

test('a refused form says why, keeps what was typed as text, and signs nobody in', async () => {
  const { visitor, member } = openTestShop()
  await member()
  const stranger = visitor()
  for (const [path, fields, status, text] of [
    ['/sign-in', { password: 'wrong horse' }, 401, 'don’t match'],
    ['/sign-in', { email: 'bob@example.com' }, 401, 'don’t match'],
    ['/register', { password: 'another horse' }, 409, 'already has an account'],
    ['/register', { password: 'short' }, 400, 'Enter a password of 8'],
    ['/register', { email: 'ann' }, 400, 'Enter your email'],
    ['/register', { email: '"><b>' }, 400, 'value="&quot;&gt;&lt;b&gt;"'],
  ] as const) {
    expect(await stranger.submit(path, fields)).toMatchObject({
      status,
      body: expect.stringContaining(text),
    })
  }
  expect(await stranger.get('/api/session')).toEqual({ user: null })
})

test('guesses are limited for five minutes, without locking out another address', async () => {
  const { visitor, member, clock } = openTestShop()
  await member()
  const guesser = visitor('127.0.0.2')
  const guesses = await Promise.all(
    Array.from({ length: 12 }, () => guesser.submit('/sign-in', { password: 'wrong horse' })),
  )
  expect(guesses.filter(({ status }) => status === 429)).toHaveLength(2)
  expect((await guesser.submit('/sign-in')).headers.get('Retry-After')).toBe('300')
  expect((await visitor().submit('/sign-in')).status).toBe(303)
  clock.now += 300_000
  expect((await guesser.submit('/sign-in')).status).toBe(303)
})

test('one address gets sixty attempts a minute, whatever the email', async () => {
  const guesser = openTestShop().visitor()
  await Promise.all(Array.from({ length: 59 }, () => guesser.submit('/sign-in')))
  expect((await guesser.submit('/sign-in', { email: 'bob@example.com' })).status).toBe(401)
  expect((await guesser.submit('/sign-in', { email: 'cy@example.com' })).status).toBe(429)
})

test('a session ends on the server at sign-out, and after thirty days', async () => {
  const { member, clock } = openTestShop()
  const [ann, bob] = await Promise.all([member(), member('bob@example.com')])
  const headers = { Cookie: ann.cookie() }
  await ann.request('/api/session', { method: 'DELETE' })
  expect((await ann.request('/api/session', { headers })).body).toEqual({ user: null })

  expect((await bob.get('/api/session')).user).not.toBeNull()
  clock.now += 30 * 24 * 3_600_000
  expect((await bob.get('/api/session')).user).toBeNull()
})

test('the database holds neither the password nor the cookie', async () => {
  const { member, shop } = openTestShop()
  const token = (await member()).cookie().split('=')[1]
  const stored = JSON.stringify(shop.all('SELECT * FROM accounts, sessions'))
  expect(stored).toContain('ann@example.com')
  expect(stored).not.toContain('correct horse')
  expect(stored).not.toContain(token)
})

test.each([
  ['POST', '/sign-in'],
  ['DELETE', '/api/session'],
])('%s %s from another site is refused', async (method, path) => {
  const headers = { Origin: 'https://elsewhere.example', 'Sec-Fetch-Site': 'cross-site' }
  expect(await openTestShop().visitor().request(path, { method, headers })).toMatchObject({
    status: 403,
    body: { message: expect.stringContaining('this site') },
  })
})

test.each([
  [{ Origin: 'https://localhost' }, 303],
  [{ Origin: 'https://shop.example', 'X-Forwarded-Host': 'shop.example:443' }, 303],
  [{ Origin: 'https://localhost:8443' }, 403],
  [{ Origin: 'https://elsewhere.example', 'X-Forwarded-Host': 'shop.example' }, 403],
  [{ Origin: 'null', 'X-Forwarded-Host': '[' }, 403],
])('behind a TLS proxy, a form posted with %j gets a %i', async (headers, status) => {
  const body = new URLSearchParams({ email: 'ann@example.com', password: 'correct horse' })
  const { request } = openTestShop().visitor()
  expect((await request('/register', { method: 'POST', headers, body })).status).toBe(status)
})

test('the form says why it has appeared', async () => {
  const { visitor, storeId, productId } = openTestShop()
  for (const [returnTo, reason] of [
    [`/stores/${storeId}/products/${productId(true)}?q=a`, /The offer on .+ is for members only/],
    [`/stores/${storeId}/products/${productId(false)}`, /Only members can reserve .+ for pickup/],
    ['/orders', /Your pickups/],
    [`/stores/${storeId}/products/free-money`, /Members see every offer/],
  ] as const) {
    expect(await visitor().get(signInPath(returnTo))).toMatch(reason)
  }
})
