import { expect } from '@playwright/test'
import { countOrders } from './support/countOrders.ts'
import { alert, button, card, orders, pickups } from './support/locators.ts'
import { loseReservations } from './support/loseReservations.ts'
import { PASSWORD, test } from './support/test.ts'

test('an unanswered reservation outlasts a reload, for its member only', async ({
  page,
  context,
  shop,
  ad,
  signIn,
}) => {
  const email = await signIn()
  await loseReservations(page, 'request')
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

test('a reservation refused with a 401 is not taken for an unanswered one', async ({
  page,
  context,
  shop,
  ad,
  signIn,
}) => {
  const form = { email: await signIn(), password: PASSWORD }
  await page.goto(ad.spare[7]!.path)
  await expect(button(page, 'Reserve for pickup')).toBeVisible()
  await context.clearCookies()
  await button(page, 'Reserve for pickup').click()
  await expect(alert(page)).toHaveText('Your session has ended.')

  await page.request.post('/sign-in', { form, headers: { Origin: shop.url } })
  await page.reload()
  await expect(button(page, 'Reserve for pickup')).toBeVisible()
  await expect(page.getByLabel('Quantity')).toBeEnabled()
  await expect(alert(page)).toBeHidden()
})

test('a reservation whose order Pickups has shown is no longer unanswered', async ({
  page,
  ad,
  signIn,
}) => {
  await signIn()
  await loseReservations(page, 'reply')
  await page.goto(ad.spare[7]!.path)
  await button(page, 'Reserve for pickup').click()
  await expect(alert(page)).toContainText('will not reserve it twice')

  await page.goto('/orders')
  await orders(page).getByRole('link').click()
  await card(page, ad.spare[7]!).click()
  await expect(button(page, 'Reserved')).toBeVisible()
  await expect(alert(page)).toBeHidden()
  await button(page, 'Reserve more').click()
  await expect(page.getByLabel('Quantity')).toBeEnabled()
  expect(await page.evaluate(() => localStorage.length)).toBe(0)
})

test('an unanswered reservation that version 0.1.0 stored is sent under its key', async ({
  page,
  ad,
  signIn,
}) => {
  const name = `epickit:outbox:${await signIn()}`
  const reservation = { storeId: ad.store.id, productId: ad.spare[8]!.id, quantity: 2 }
  const text = JSON.stringify([{ key: 'stored-by-0-1-0', reservation, status: 'sending' }])
  await page.goto('/')
  await expect(pickups(page)).toBeVisible()
  await page.evaluate(({ name, text }) => localStorage.setItem(name, text), { name, text })

  await page.goto(ad.spare[8]!.path)
  const sent = page.waitForRequest((request) => request.method() === 'POST')
  await button(page, 'Try again').click()
  expect((await sent).headers()['idempotency-key']).toBe('stored-by-0-1-0')
  expect((await sent).postDataJSON()).toEqual(reservation)
})
