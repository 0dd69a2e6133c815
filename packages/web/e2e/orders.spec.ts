import { expect, type Page } from '@playwright/test'
import { alert, button } from './support/locators.ts'
import { PASSWORD, test } from './support/test.ts'

const countOrders = async (page: Page) =>
  (await (await page.request.get('/api/orders')).json()).total

test('a lost answer outlasts a reload, for its member only', async ({
  page,
  context,
  shop,
  ad,
  signIn,
}) => {
  const email = await signIn()
  await page.route('**/api/orders', async (route) => {
    if (route.request().method() !== 'POST') return route.fallback()
    await route.fetch()
    return route.abort()
  })
  await page.goto(ad.spare[3]!.path)
  await page.getByLabel('Quantity').selectOption('2')
  await button(page, 'Reserve for pickup').click()
  await expect(alert(page)).toContainText('will not reserve it twice')
  await page.unroute('**/api/orders')

  await context.clearCookies()
  await signIn()
  await page.reload()
  await expect(button(page, 'Reserve for pickup')).toBeVisible()

  const form = { email, password: PASSWORD }
  await page.request.post('/sign-in', { form, headers: { Origin: shop.url } })
  await page.reload()
  await expect(page.getByLabel('Quantity')).toHaveValue('2')
  await button(page, 'Try again').click()
  await expect(button(page, 'Reserved')).toBeVisible()
  expect(await countOrders(page)).toBe(1)

  await page.reload()
  await expect(button(page, 'Reserve for pickup')).toBeVisible()
})

for (const how of ['Enter', 'Space', 'click']) {
  test(`a double ${how} on "Reserve more" places no order`, async ({ page, ad, signIn }) => {
    await signIn()
    await page.goto(ad.spare[4]!.path)
    await button(page, 'Reserve for pickup').click()
    if (how === 'click') await button(page, 'Reserve more').dblclick()
    else {
      await button(page, 'Reserve more').press(how)
      await page.keyboard.press(how)
    }
    await expect(button(page, 'Reserve for pickup')).toBeVisible()
    expect(await countOrders(page)).toBe(1)
    if (how === 'click') return
    await page.keyboard.press('Tab')
    await expect(page.getByLabel('Quantity')).toBeFocused()
  })
}

test('a window does not reserve for someone who signed in beside it', async ({
  page,
  ad,
  signIn,
}) => {
  await signIn()
  await page.goto(ad.spare[5]!.path)
  await expect(button(page, 'Reserve for pickup')).toBeVisible()
  const other = await signIn()

  await button(page, 'Reserve for pickup').click()
  await expect(alert(page)).toContainText(`has signed in as ${other}`)
  expect(await countOrders(page)).toBe(0)

  await button(page, 'OK').click()
  await expect(alert(page)).toBeHidden()
  await button(page, 'Reserve for pickup').click()
  await expect(button(page, 'Reserved')).toBeVisible()
  expect(await countOrders(page)).toBe(1)
})
