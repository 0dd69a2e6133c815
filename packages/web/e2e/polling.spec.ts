import { expect, type Page } from '@playwright/test'
import { alert, button, card, stock } from './support/locators.ts'
import { test } from './support/test.ts'

const orders = (page: Page) => page.getByRole('list', { name: 'Orders' }).getByRole('listitem')

/** Does something to a poll that is showing stock, then waits for it to show a newer answer. */
async function expectUpdateAfter(page: Page, interruption: () => Promise<void>) {
  const time = stock(page).locator('time')
  await expect(time).toBeVisible()
  await interruption()
  const since = new Date().toISOString()
  await expect.poll(async () => (await time.getAttribute('datetime'))! > since).toBe(true)
  await expect(stock(page)).toContainText('Live')
}

test('Refresh asks at once', async ({ page, ad }) => {
  await page.clock.install()
  await page.goto(ad.first.path)
  await expect(stock(page)).toContainText('in stock')
  // With the page's timers stopped, only the click can cause another request.
  const lastOnTime = page.waitForResponse(/\/stock$/)
  await page.clock.pauseAt(Date.now() + 60_000)
  await lastOnTime
  const asked = page.waitForRequest(/\/stock$/)
  await button(page, 'Refresh').click()
  await asked
})

test('stock pauses offline, and goes on when the network is back', async ({
  page,
  context,
  ad,
}) => {
  await page.goto(ad.first.path)
  await expectUpdateAfter(page, async () => {
    await context.setOffline(true)
    await expect(stock(page)).toContainText(/in stock.*Paused/)
    await context.setOffline(false)
  })
})

test('stock pauses in a hidden tab', async ({ page, ad }) => {
  // A headless browser's tabs are all visible.
  const become = (value: string) =>
    page.evaluate((value) => {
      Object.defineProperty(document, 'visibilityState', { value, configurable: true })
      document.dispatchEvent(new Event('visibilitychange'))
    }, value)

  await page.goto(ad.first.path)
  await expectUpdateAfter(page, async () => {
    await become('hidden')
    await expect(stock(page)).toContainText('Paused')
    await become('visible')
  })
})

test('stock and an order outlast a killed server', async ({ page, shop, ad, signIn }) => {
  await signIn()
  await page.goto(ad.first.path)
  await button(page, 'Reserve for pickup').click()
  await expect(button(page, 'Reserved')).toBeVisible()
  await expectUpdateAfter(page, () =>
    shop.whileDown(() => expect(stock(page)).toContainText(/in stock.*Retrying/)),
  )
  await expect(page.getByText('Ready for pickup')).toBeVisible({ timeout: 40_000 })
})

test('a double click and a lost answer still make one order', async ({ page, ad, signIn }) => {
  await signIn()
  await page.goto(ad.second.path)
  await expect(button(page, 'Reserve for pickup')).toBeVisible()
  const keys: unknown[] = []
  await page.route('**/api/orders', async (route) => {
    if (route.request().method() !== 'POST') return route.fallback()
    keys.push(route.request().headers()['idempotency-key'])
    const response = await route.fetch()
    return keys.length === 1 ? route.abort() : route.fulfill({ response })
  })

  await button(page, 'Reserve for pickup').dblclick()
  await expect(button(page, 'Reserved')).toBeVisible()
  expect(keys).toEqual([keys[0], keys[0]])
  await page.goto('/orders')
  await expect(orders(page)).toHaveCount(1)
})

test('two orders are polled at once, and go on after a reload', async ({ page, ad, signIn }) => {
  await signIn()
  await page.goto(ad.path)
  for (const product of [ad.first, ad.last]) {
    await card(page, product).click()
    await button(page, 'Reserve for pickup').click()
    await expect(button(page, 'Reserved')).toBeVisible()
    await button(page, 'Close').click()
    await expect(page).toHaveURL(ad.path)
  }
  await page.getByRole('link', { name: 'Pickups' }).click()
  await page.reload()
  await expect(orders(page)).toHaveText([/Ready for pickup/, /Ready for pickup/])

  await button(page, 'Sign out').click()
  await expect(orders(page)).toHaveCount(0)
})

test('a refused reservation says why', async ({ page, ad, signIn }) => {
  await signIn()
  await page.goto(ad.first.path)
  await expect(button(page, 'Reserve for pickup')).toBeVisible()
  await page.route('**/api/orders', (route) =>
    route.fulfill({ status: 409, json: { message: 'Only 3 left.' } }),
  )
  await page.getByLabel('Quantity').selectOption('4')
  await button(page, 'Reserve for pickup').click()
  await expect(alert(page)).toHaveText('Only 3 left.')
  await expect(page.getByLabel('Quantity')).toBeEnabled()
})
