import { expect, type Page } from '@playwright/test'
import { countOrders } from './support/countOrders.ts'
import { holdRequests } from './support/holdRequests.ts'
import { alert, button, card, orders, pickups } from './support/locators.ts'
import { loseReservations } from './support/loseReservations.ts'
import { test } from './support/test.ts'

async function reserveInAnotherTab(page: Page, path: string, lost: 'request' | 'reply') {
  const other = await page.context().newPage()
  await loseReservations(other, lost)
  await other.goto(path)
  await other.getByLabel('Quantity').selectOption('2')
  await button(other, 'Reserve for pickup').click()
  await expect(alert(other)).toContainText('will not reserve it twice')
  await other.close()
}

/** Playwright keeps every tab visible, so the browser never sends this event itself. */
const returnTo = (page: Page) =>
  page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')))

test('Pickups loads as it is opened, and the product then shows its order', async ({
  page,
  ad,
  signIn,
}) => {
  await signIn()
  await page.goto('/orders')
  await expect(page.getByText('Nothing reserved yet')).toBeVisible()
  await page.getByRole('link', { name: 'Epickit Market' }).click()
  await reserveInAnotherTab(page, ad.spare[0]!.path, 'reply')

  await pickups(page).click()
  await expect(orders(page)).toHaveCount(1)
  await orders(page).getByRole('link').click()
  await card(page, ad.spare[0]!).click()
  await expect(button(page, 'Reserved')).toBeVisible()
  expect(await countOrders(page)).toBe(1)
})

test('Pickups loads when its tab returns', async ({ page, ad, signIn }) => {
  await signIn()
  await page.goto('/orders')
  await expect(page.getByText('Nothing reserved yet')).toBeVisible()
  await reserveInAnotherTab(page, ad.spare[1]!.path, 'reply')
  await returnTo(page)
  await expect(orders(page)).toHaveCount(1)
})

for (const [index, lost] of (['request', 'reply'] as const).entries()) {
  test(`after another tab has lost a ${lost}, trying again makes one order`, async ({
    page,
    ad,
    signIn,
  }) => {
    const { path } = ad.spare[9 + index]!
    await signIn()
    await page.goto(path)
    await expect(button(page, 'Reserve for pickup')).toBeVisible()
    await reserveInAnotherTab(page, path, lost)

    await expect(page.getByLabel('Quantity')).toHaveValue('2')
    await button(page, 'Try again').click()
    await expect(button(page, 'Reserved')).toBeVisible()
    expect(await countOrders(page)).toBe(1)
  })
}

for (const [answer, label] of [
  ['an order', 'Reserved'],
  ['a refusal', 'Reserve for pickup'],
] as const) {
  test(`${answer} in one tab ends the doubt in the other`, async ({
    page,
    context,
    ad,
    signIn,
  }) => {
    await signIn()
    const other = await context.newPage()
    for (const tab of [page, other]) {
      await tab.goto(ad.spare[2]!.path)
      await expect(button(tab, 'Reserve for pickup')).toBeVisible()
    }
    if (answer === 'a refusal') {
      await other.route('**/api/orders', (route) => route.fulfill({ status: 409, json: {} }))
    }
    const held = await holdRequests(other, /api\/orders$/)
    await button(other, 'Reserve for pickup').click()
    await expect(button(page, 'Try again')).toBeVisible()
    held.release()
    await expect(button(page, label)).toBeVisible()
    await expect(alert(page)).toBeHidden()
  })
}

test('an order in one tab is not placed again from another, whose Pickups cannot load', async ({
  page,
  context,
  ad,
  signIn,
}) => {
  await signIn()
  const other = await context.newPage()
  for (const tab of [page, other]) {
    await tab.goto(ad.spare[4]!.path)
    await expect(button(tab, 'Reserve for pickup')).toBeVisible()
  }
  await page.route('**/api/orders', (route) =>
    route.request().method() === 'GET' ? route.abort() : route.fallback(),
  )
  const listed = page.waitForRequest('**/api/orders')
  await button(other, 'Reserve for pickup').click()
  await listed

  await page.getByRole('form', { name: 'Reserve' }).getByRole('button').click()
  await expect(button(page, 'Reserved')).toBeVisible()
  expect(await countOrders(page)).toBe(1)
})

test('signing out in one tab takes the member off the other, before anyone returns to it', async ({
  page,
  context,
  signIn,
}) => {
  const email = await signIn()
  await page.goto('/orders')
  await expect(page.getByText(email)).toBeVisible()
  const other = await context.newPage()
  await other.goto('/')
  await button(other, 'Sign out').click()
  await expect(page.getByText('Pickups are for members')).toBeVisible()
  await expect(page.getByText(email)).toBeHidden()
})
