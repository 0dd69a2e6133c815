import { expect } from '@playwright/test'
import { holdRequests } from './support/holdRequests.ts'
import { adSearch, alert, button, card, cards } from './support/locators.ts'
import { test } from './support/test.ts'

test('"Load more" appends the next page', async ({ page, ad }) => {
  await page.goto(ad.path)
  await expect(page.getByText(`Showing 20 of ${ad.size} offers`)).toBeVisible()
  await button(page, 'Load more').click()
  await expect(cards(page)).toHaveCount(40)
})

test('query and department survive a reload and a dialog', async ({ page, ad }) => {
  const { name, departmentId } = ad.first
  const department = page.getByRole('radio', {
    name: ad.departments.find(({ id }) => id === departmentId)!.name,
  })
  const url = `${ad.path}?${new URLSearchParams({ q: name, department: departmentId })}`

  await page.goto(ad.path)
  await adSearch(page).pressSequentially(name)
  await department.check()
  await expect(page).toHaveURL(url)

  await page.reload()
  await card(page, ad.first).click()
  await expect(page).toHaveURL(url.replace(ad.path, ad.first.path))
  await button(page, 'Close').click()

  await expect(page).toHaveURL(url)
  await expect(adSearch(page)).toHaveValue(name)
  await expect(department).toBeChecked()
  await expect(cards(page).filter({ hasNotText: name.split(' ')[0] })).toHaveCount(0)
})

test('a search with no results leads back to the whole ad', async ({ page, ad }) => {
  await page.goto(`${ad.path}?q=zzqx&department=bakery`)
  await button(page, 'Show the whole ad').click()
  await expect(cards(page)).toHaveCount(20)
  await expect(page).toHaveURL(ad.path)
})

test('so does a department that does not exist', async ({ page, ad }) => {
  await page.goto(`${ad.path}?department=toys`)
  await button(page, 'Show the whole ad').click()
  await expect(cards(page)).toHaveCount(20)
})

test('Back closes the dialog, and Forward reopens it', async ({ page, ad }) => {
  const dialog = page.getByRole('dialog', { name: ad.first.name })
  await page.goto('/')
  await page.goto(ad.path)
  await card(page, ad.first).click()
  await expect(dialog).toBeVisible()
  await page.goBack()
  await expect(dialog).toBeHidden()
  await page.goForward()
  await expect(dialog).toBeVisible()

  await page.keyboard.press('Escape')
  await expect(page).toHaveURL(ad.path)
  await page.goBack()
  await expect(page).toHaveURL('/')
})

test('closing does not throw out a visitor who came by link', async ({ page, ad }) => {
  await page.goto(`${ad.first.path}?department=${ad.first.departmentId}#top`)
  await expect(page.getByRole('dialog', { name: ad.first.name })).toBeVisible()
  await button(page, 'Close').click()
  await expect(page).toHaveURL(`${ad.path}?department=${ad.first.departmentId}#top`)
})

test('focus is trapped and given back, and the list stays where it was', async ({ page, ad }) => {
  await page.goto(ad.path)
  await card(page, ad.last).focus()
  const scrollY = await page.evaluate(() => window.scrollY)
  expect(scrollY).toBeGreaterThan(300)

  await page.keyboard.press('Enter')
  const dialog = page.getByRole('dialog', { name: ad.last.name })
  await expect(dialog).toBeFocused()
  for (let presses = 0; presses < 8; presses++) {
    await page.keyboard.press('Tab')
    await expect(dialog.locator(':focus')).toHaveCount(1)
  }
  await page.keyboard.press('Escape')

  await expect(page).toHaveURL(ad.path)
  await expect(card(page, ad.last)).toBeFocused()
  expect(await page.evaluate(() => window.scrollY)).toBe(scrollY)
})

test('a card is a real link, which opens in a new tab', async ({ page, context, ad }) => {
  await page.goto(ad.path)
  const opened = context.waitForEvent('page')
  await card(page, ad.first).click({ modifiers: ['ControlOrMeta'] })
  await expect((await opened).getByRole('dialog', { name: ad.first.name })).toBeVisible()
  await expect(page).toHaveURL(ad.path)
})

test('a link waits for the ad, and once closed it stays closed', async ({ page, ad }) => {
  const held = await holdRequests(page, /\/ad$/)
  await page.goto(ad.first.path)
  await expect(page.getByRole('dialog', { name: 'Finding this offer…' })).toBeVisible()
  await button(page, 'Close').click()
  held.release()
  await expect(cards(page)).toHaveCount(20)
  await expect(page.getByRole('dialog')).toBeHidden()
})

test('a product that this store lacks gets a view of its own', async ({ page, ad }) => {
  await page.goto(`${ad.path}/products/moon-cheese`)
  await expect(page.getByRole('dialog', { name: 'Not in this ad' })).toBeVisible()
})

for (const what of ['ad', 'product']) {
  test(`a link whose ${what} failed opens on "Try again"`, async ({ page, ad }) => {
    const url = `**/api${what === 'ad' ? `${ad.path}/ad` : ad.first.path}`
    await page.route(url, (route) => route.fulfill({ status: 503, body: '<h1>Down</h1>' }))
    await page.goto(ad.first.path)
    const failed = page.getByRole('dialog', { name: 'This offer did not load' })
    await expect(failed).toBeVisible()
    await page.unroute(url)
    await failed.getByRole('button', { name: 'Try again' }).click()
    await expect(page.getByRole('dialog', { name: ad.first.name })).toBeFocused()
  })
}

for (const [path, title] of [
  ['/stores/atlantis', 'Store not found'],
  ['/stores/atlantis/products/kelp', 'Store not found'],
  ['/stores/%E0%A4%A', 'Store not found'],
  ['/no/such/page', 'Page not found'],
] as const) {
  test(`${path} gets a proper page`, async ({ page }) => {
    await page.goto(path)
    await expect(page.getByRole('heading', { name: title })).toBeVisible()
    await page.getByRole('link', { name: 'Find a store' }).click()
    await expect(page).toHaveURL('/')
  })
}

test("the ad's code is loaded by its route, with a page for when it fails", async ({
  page,
  ad,
}) => {
  await page.route(/adFeatures/, (route) => route.abort())
  await page.goto('/')
  await expect(page.getByRole('link', { name: 'Sign in' })).toBeVisible()
  await page.goto(ad.path)
  await expect(page.getByRole('heading', { name: 'This page did not load' })).toBeVisible()
  await page.unroute(/adFeatures/)
  await button(page, 'Reload').click()
  await expect(cards(page)).toHaveCount(20)
})

test('a double click opens a dialog once, and closes it once', async ({ page, ad }) => {
  await page.goto(ad.path)
  const dialog = page.getByRole('dialog', { name: ad.first.name })
  await card(page, ad.first).dblclick({ position: { x: 20, y: 60 }, delay: 60 })
  await expect(dialog).toContainText('in stock')
  await expect(page).toHaveURL(ad.first.path)

  // There is a card under this point of the backdrop.
  const { x, y } = (await card(page, ad.first).boundingBox())!
  await page.mouse.dblclick(x + 20, y + 60, { delay: 60 })
  await expect(page).toHaveURL(ad.path)
  await expect(page.getByRole('dialog')).toBeHidden()
})

test('the last query’s offers do not stay under an error', async ({ page, context, ad }) => {
  await page.goto(ad.path)
  await expect(cards(page)).toHaveCount(20)
  await context.setOffline(true)
  await adSearch(page).fill('milk')
  await expect(alert(page)).toBeVisible()
  await expect(cards(page)).toHaveCount(0)
})

test('a query of 10,000 characters does not widen the page', async ({ page, ad }) => {
  await page.setViewportSize({ width: 360, height: 740 })
  await page.goto(`${ad.path}?q=${'W'.repeat(10_000)}`)
  await expect(button(page, 'Show the whole ad')).toBeVisible()
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(1500)
})

for (const way of ['"Not now"', 'Back from the pickups']) {
  test(`${way} returns to the same place in the ad`, async ({ page, ad, signIn }) => {
    if (way !== '"Not now"') await signIn()
    await page.goto(ad.path)
    for (const count of [40, 60]) {
      await button(page, 'Load more').click()
      await expect(cards(page)).toHaveCount(count)
    }
    const offer = cards(page).filter({ hasText: 'Members' }).last()
    await offer.click({ trial: true })
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(done)))
    const top = await page.evaluate(() => scrollY)
    expect(top).toBeGreaterThan(2000)

    if (way === '"Not now"') {
      await offer.click()
      await page.getByRole('link', { name: 'Not now' }).click()
    } else {
      await page.getByRole('link', { name: 'Pickups' }).dispatchEvent('click')
      await expect(page).toHaveTitle(/^Your pickups/)
      await page.goBack()
    }
    await expect(cards(page)).toHaveCount(60)
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(top)
  })
}
