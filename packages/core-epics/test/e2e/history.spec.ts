import { once } from 'node:events'
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { expect, test } from '@playwright/test'
import { build } from 'vite'
import { chromiumOptions } from '../../../../scripts/chromiumOptions.ts'

declare const app: any

test.use({ launchOptions: chromiumOptions() })

let server, origin
test.beforeAll(async () => {
  const [{ output }]: any = await build({
    configFile: false,
    logLevel: 'silent',
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      write: false,
      lib: { entry: fileURLToPath(new URL('page.ts', import.meta.url)), formats: ['es'] },
    },
  })
  const html =
    '<!doctype html><a href="#reviews">Reviews</a><script type="module" src="/page.js"></script>'
  server = createServer(({ url }, response) => {
    const [type, body] = url === '/page.js' ? ['javascript', output[0].code] : ['html', html]
    response.writeHead(200, { 'content-type': `text/${type}; charset=utf-8` }).end(body)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  origin = `http://127.0.0.1:${server.address().port}`
})
test.afterAll(() => server.close().closeAllConnections())

/** Each router, and what comes before the app's own path in the address bar. */
const ROUTERS = {
  'no router': '',
  'React Router': '/app',
  'React Router, hash': '/#',
  'history 5': '',
  'history 5, hash': '/#',
  'history 4': '/app',
  'history 4, hash': '/#',
}

const withoutLastSlash = (url) => url.replace(/\/(?=\?|$)/, '')

for (const [routerName, base] of Object.entries(ROUTERS)) {
  const keepsState = routerName !== 'history 4, hash'

  test.describe(routerName, () => {
    test.beforeEach(({ page }) =>
      page.addInitScript((name) => Object.assign(window, { routerName: name }), routerName),
    )

    /** The app shows this, and still does once any move that was under way has had time to land. */
    async function expectView(page, view) {
      const look = () => page.evaluate(() => app.view())
      await expect.poll(look, { intervals: [20] }).toEqual(view)
      await page.waitForTimeout(150)
      expect(await look()).toEqual(view)
      expect(withoutLastSlash(page.url())).toBe(withoutLastSlash(origin + base + view.url))
    }

    async function openProduct(page) {
      await page.goto(`${origin}${base}/`)
      await page.evaluate(() => app.open(7))
      await expectView(page, { url: '/p/7', product: 7 })
    }

    test('opening pushes, closing goes back, and Forward reopens', async ({ page }) => {
      await openProduct(page)
      await page.evaluate(() => app.close())
      await expectView(page, { url: '/' })
      await page.goForward()
      await expectView(page, { url: '/p/7', product: keepsState ? 7 : '7' })
    })

    for (const [when, script] of Object.entries({
      'in the same handler': `app.close(); app.navigate('/checkout')`,
      'just before': `app.navigate('/checkout'); app.close()`,
      'after a promise': `app.close(); Promise.resolve().then(() => app.navigate('/checkout'))`,
      'from a timer': `app.close(); setTimeout(() => app.navigate('/checkout'))`,
    })) {
      test(`closing, with a navigation ${when}, ends where the app went`, async ({ page }) => {
        await openProduct(page)
        await page.evaluate(script)
        await expectView(page, { url: '/checkout' })
      })
    }

    if (keepsState) {
      test("another link's modal takes the closed one's place", async ({ page }) => {
        await openProduct(page)
        await page.evaluate(`app.close(); app.openCart('a b')`)
        await expect.poll(() => page.url()).toContain('/cart/')
        await page.waitForTimeout(150)
        expect(await page.evaluate(() => app.view().cart)).toBe('a b')
        await page.evaluate(() => app.closeCart())
        await expectView(page, { url: '/' })
      })
    }

    // Nothing tells of a bare `pushState`, or of a move that Back cancels in its loader.
    if (keepsState && !['no router', 'React Router'].includes(routerName)) {
      test('a navigation that overtakes Back is not lost', async ({ page }) => {
        await openProduct(page)
        await page.evaluate(() => {
          const go = history.go.bind(history)
          history.go = (delta) => {
            go(delta)
            queueMicrotask(() => app.navigate('/checkout'))
          }
          app.close()
        })
        await expectView(page, { url: '/checkout' })
      })
    }

    test('a search is in the URL, and outlasts a modal and a reload', async ({ page }) => {
      await page.goto(`${origin}${base}/`)
      await page.evaluate(`['r', 're', 'red'].forEach(app.type)`)
      await expectView(page, { url: '/?q=red', found: 'red' })
      await page.evaluate(() => app.open('red-wine'))
      await expectView(page, { url: '/p/red-wine?q=red', product: 'red-wine', found: 'red' })
      await page.reload()
      await expectView(page, { url: '/p/red-wine?q=red', product: 'red-wine', found: 'red' })
      await page.evaluate(() => app.close())
      await expectView(page, { url: '/?q=red', found: 'red' })
    })

    test('a search that is left before its last write is whole on return', async ({ page }) => {
      await page.goto(`${origin}${base}/`)
      await page.evaluate(async () => {
        // Until a key finds the binding at rest.
        for (let count = 0; !app.view().url.endsWith('=key19'); count++) {
          app.type(`key${Math.min(count, 19)}`)
          await new Promise((resolve) => setTimeout(resolve, 80))
        }
        app.type('apples')
        app.open(7)
      })
      await expectView(page, { url: '/p/7?q=apples', product: 7, found: 'apples' })
      await page.evaluate(() => app.close())
      await expectView(page, { url: '/?q=apples', found: 'apples' })
    })

    test.describe('with three modals and a search', () => {
      async function take(page, step, url) {
        await page.evaluate((it) => app.take(it), step)
        const shown = url.slice(2).split('&').sort().join(' ')
        await expectView(page, { url, shown })
      }

      test.beforeEach(async ({ page }) => {
        await page.addInitScript(() => Object.assign(window, { isStacked: true }))
        await page.goto(`${origin}${base}/`)
        await take(page, 'q=red', '/?q=red')
        await take(page, 'a=1', '/?q=red&a=1')
        await take(page, 'b=2', '/?q=red&a=1&b=2')
        await take(page, 'c=3', '/?q=red&a=1&b=2&c=3')
        await take(page, '-a', '/?q=red&b=2&c=3')
      })

      test('each closes alone, whatever the order', async ({ page }) => {
        await take(page, '-c', '/?q=red&b=2')
        await take(page, '-b', '/?q=red')
      })

      if (keepsState) {
        test('Back skips those that have closed, after a reload too', async ({ page }) => {
          await take(page, '-b', '/?q=red&c=3')
          await page.reload()
          await expectView(page, { url: '/?q=red&c=3', shown: 'c=3 q=red' })
          await page.goBack()
          await expectView(page, { url: '/?q=red', shown: 'q=red' })
          await page.goForward()
          await expect.poll(() => page.evaluate(() => app.view().shown)).toBe('a=1 q=red')
        })
      }
    })

    if (base === '/#') {
      test('edits to the hash are followed', async ({ page }) => {
        await page.goto(`${origin}/#/`)
        for (const product of ['1', '2']) {
          await page.evaluate((id) => (location.hash = `/p/${id}`), product)
          await expectView(page, { url: `/p/${product}`, product })
        }
      })
    } else {
      test('closing after a fragment link leaves nothing for Back to reopen', async ({ page }) => {
        await openProduct(page)
        await page.click('a')
        await expectView(page, { url: '/p/7#reviews', product: 7 })
        await page.evaluate(() => app.close())
        await expectView(page, { url: '/' })
        await page.goBack()
        expect(page.url()).toBe('about:blank')
      })
    }
  })
}

test('arriving at a URL that cannot be decoded leaves the binding working', async ({ page }) => {
  await page.addInitScript(() => Object.assign(window, { routerName: 'no router' }))
  await page.goto(`${origin}/p/100%`)
  await page.evaluate(() => app.open('100%'))

  expect(await page.evaluate(() => app.view())).toEqual({ url: '/p/100%25', product: '100%' })
})
