import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { builtPage } from './http/builtPage.ts'
import { openTestShop } from './test/openTestShop.ts'
import { scratchFolder } from './test/scratchFolder.ts'

function visitBuiltShop() {
  const root = scratchFolder()
  mkdirSync(join(root, 'assets'))
  writeFileSync(join(root, 'index.html'), 'the page')
  writeFileSync(join(root, 'assets/app-1.js'), 'the script')
  writeFileSync(join(root, 'assets/app-1.js.br'), 'the script, in Brotli')
  writeFileSync(join(root, 'assets/app-1.js.gz'), 'the script, in gzip')
  const { visitor, storeId } = openTestShop({ page: builtPage(root) })
  return { ...visitor(), storeId }
}

test.each([
  [`/api/stores?q=${'x'.repeat(201)}`, 400, '200 characters'],
  ['/api/stores?q=%A3%F3d%9F', 400, 'UTF-8'],
  ['/api/stores?q=a&q=b', 400, 'q: give it only once'],
  ['/api/stores?q=lodz&cursor=junk', 400, 'cursor'],
  ['/api/stores?cursor=-1', 400, 'cursor'],
  ['/api/stores/STORE/products?cursor=20', 400, 'cursor'],
  ['/api/stores/STORE/products?department=toys', 400, 'department'],
  ['/api/stores/nowhere', 404, 'no such store'],
  ['/api/stores/%E0%A4%A/ad', 404, 'no such store'],
  ['/api/stores/nowhere/products/milk/stock', 404, 'no such store'],
  ['/api/nothing', 404, 'no route'],
  ['/api', 404, 'no route'],
  ['/assets/app-0.js', 404, 'no such file'],
])('GET %s is a %i that says "%s"', async (path, status, cause) => {
  const { request, storeId } = visitBuiltShop()
  const answer = await request(path.replace('STORE', storeId))
  expect(answer).toMatchObject({ status, body: { message: expect.stringContaining(cause) } })
  expect(answer.headers.get('Cache-Control')).toMatch(/^no-/)
})

test.each(['x', '🥕', 'e\u0301'])('a query of 200 times %s is allowed', async (character) => {
  expect(await visitBuiltShop().get(`/api/stores?q=${character.repeat(200)}`)).toEqual({
    items: [],
    total: 0,
  })
})

test.each(['/', '/stores/a/products/b.c?q=1', '/apiary', '/100%', '/..%2f..%2fpackage.json'])(
  '%s gets the page, under a policy that allows only its own scripts',
  async (path) => {
    const { body, headers } = await visitBuiltShop().request(path)
    expect(body).toBe('the page')
    expect(headers.get('Cache-Control')).toBe('no-cache')
    expect(headers.get('Content-Security-Policy')).toMatch(/^default-src 'self';(?!.*script-src)/)
  },
)

test('assets are cached for good', async () => {
  const { body, headers } = await visitBuiltShop().request('/assets/app-1.js')
  expect(body).toBe('the script')
  expect(headers.get('Cache-Control')).toContain('immutable')
})

test.each([
  ['gzip, deflate, br', 'br', 'the script, in Brotli'],
  ['gzip, deflate', 'gzip', 'the script, in gzip'],
  ['identity', null, 'the script'],
])('a browser that accepts "%s" gets the encoding %s', async (accepted, encoding, text) => {
  const init = { headers: { 'Accept-Encoding': accepted } }
  const { body, headers } = await visitBuiltShop().request('/assets/app-1.js', init)
  expect([body, headers.get('Content-Encoding')]).toEqual([text, encoding])
  expect(headers.get('Vary')).toBe('Accept-Encoding')
})

test.each(['/api/stores/STORE/ad', '/api/stores/STORE/products', '/sign-in'])(
  '%s is compressed',
  async (path) => {
    const { request, storeId } = visitBuiltShop()
    const init = { headers: { 'Accept-Encoding': 'gzip' } }
    const { headers } = await request(path.replace('STORE', storeId), { ...init, method: 'HEAD' })
    expect(headers.get('Content-Encoding')).toBe('gzip')
  },
)

test.each(['/', '/stores/a', '/assets/app-1.js', '/sign-in.js'])(
  '%s is not sent again to a browser that has it',
  async (path) => {
    const { request } = visitBuiltShop()
    const { headers } = await request(path)
    const unchanged = await request(path, { headers: { 'If-None-Match': headers.get('ETag')! } })
    expect(unchanged).toMatchObject({ status: 304, body: '' })
    expect(unchanged.headers.get('Cache-Control')).toBe(headers.get('Cache-Control'))
    expect((await request(path, { headers: { 'If-None-Match': '"older"' } })).status).toBe(200)
  },
)

test('a fault is logged, and its details stay on the server', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  const { shop, visitor } = openTestShop()
  shop.exec('DROP TABLE sessions')
  expect(await visitor().request('/api/session')).toMatchObject({
    status: 500,
    body: { message: 'Something went wrong on our side.' },
  })
  expect(String(log.mock.lastCall)).toContain('no such table')
  log.mockRestore()
})
