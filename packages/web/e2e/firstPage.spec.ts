import { expect, type Page } from '@playwright/test'
import { button, card, finder, stock } from './support/locators.ts'
import { test } from './support/test.ts'

/** On a busy machine the network can fall idle before the first text has asked for its font. */
async function untilDrawn(page: Page) {
  await expect(finder(page)).toBeVisible()
  await page.evaluate(() => document.fonts.load('1rem "Figtree Variable"').then(() => {}))
}

test('the first page is under 200 kB, and next to nothing the second time', async ({ page }) => {
  async function bytesOfVisit() {
    await page.goto('/', { waitUntil: 'networkidle' })
    await untilDrawn(page)
    const sizes = await page.evaluate(() =>
      performance
        .getEntries()
        .map((entry) => (entry as PerformanceResourceTiming).transferSize ?? 0),
    )
    return sizes.reduce((sum, size) => sum + size)
  }
  const first = await bytesOfVisit()
  expect(first).toBeGreaterThan(50_000)
  expect(first).toBeLessThan(200_000)
  expect(await bytesOfVisit()).toBeLessThan(3000)
})

test('it is under 200 kB with gzip too', async ({ page }) => {
  const sizes: Promise<number>[] = []
  await page.route('**/*', (route) => {
    const fetched = route.fetch({ headers: { 'Accept-Encoding': 'gzip' } })
    sizes.push(fetched.then((response) => Number(response.headers()['content-length'])))
    return route.continue()
  })
  await page.goto('/', { waitUntil: 'networkidle' })
  await untilDrawn(page)
  const total = (await Promise.all(sizes)).reduce((sum, size) => sum + size)
  expect(total).toBeGreaterThan(50_000)
  expect(total).toBeLessThan(200_000)
})

test('an older browser can search, open a product and reserve it', async ({ page, ad, signIn }) => {
  await page.addInitScript(() => {
    Reflect.deleteProperty(Intl, 'Segmenter')
    Reflect.deleteProperty(AbortSignal, 'any')
    Reflect.deleteProperty(AbortSignal, 'timeout')
  })
  await signIn()
  await page.goto('/')
  expect(await page.evaluate(() => 'Segmenter' in Intl || 'any' in AbortSignal)).toBe(false)
  await finder(page).fill('lodz')
  await page.getByRole('option').first().click()
  await card(page, ad.spare[6]!).click()
  await expect(stock(page)).toContainText('in stock')
  await button(page, 'Reserve for pickup').click()
  await expect(button(page, 'Reserved')).toBeVisible()
})
