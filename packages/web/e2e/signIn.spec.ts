import { expect } from '@playwright/test'
import { alert, button, card, cards, stock } from './support/locators.ts'
import { PASSWORD, test } from './support/test.ts'

test('a pasted members-only link survives signing in, and opens once with live stock', async ({
  page,
  context,
  ad,
  signIn,
}) => {
  const email = await signIn()
  await context.clearCookies()
  const link = `${ad.forMembers.path}?q=a%26b#top`
  let productRequests = 0
  page.on('request', (request) => {
    if (request.url().endsWith(`/api${ad.forMembers.path}`)) productRequests++
  })

  await page.goto('/')
  await page.goto(link, { waitUntil: 'commit' })
  await page.getByLabel('Email').fill(email)
  await page.getByLabel('Password').fill(PASSWORD)
  await button(page, 'Sign in').click()

  await expect(page.getByRole('dialog', { name: ad.forMembers.name })).toBeVisible()
  await expect(page).toHaveURL(link)
  // Shoppers in the store take an item every few seconds.
  const count = await stock(page)
    .getByText(/in stock/)
    .innerText()
  await expect(stock(page).getByText(/in stock/)).not.toHaveText(count)
  expect(productRequests).toBe(1)

  await page.goBack()
  await expect(page).toHaveURL('/')
})

test('registering from a card leads to its dialog, and Back to the ad', async ({ page, ad }) => {
  await page.goto(ad.path)
  await card(page, ad.forMembers).click()
  await page.getByRole('link', { name: 'Create an account' }).click()
  await expect(page.getByRole('heading', { name: 'Create account' })).toBeVisible()
  await page.getByLabel('Email').fill(`${crypto.randomUUID()}@example.test`)
  await page.getByLabel('Password').fill(PASSWORD)
  await button(page, 'Create account').click()
  await expect(page.getByRole('dialog', { name: ad.forMembers.name })).toBeVisible()

  await page.goBack()
  await expect(page).toHaveURL(ad.path)
  await expect(card(page, ad.forMembers)).toContainText('$')
})

test('declining leads to the ad, and does not ask again', async ({ page, ad }) => {
  await page.goto(ad.forMembers.path, { waitUntil: 'commit' })
  await page.getByRole('link', { name: 'Not now' }).click()
  await expect(cards(page)).toHaveCount(20)
  await expect(page.getByRole('link', { name: 'Sign in', exact: true })).toBeVisible()
  await expect(page).toHaveURL(ad.path)
})

test("signing out takes members' prices away", async ({ page, ad, signIn }) => {
  await signIn()
  await page.goto(ad.path)
  await expect(card(page, ad.forMembers)).toContainText('$')
  await button(page, 'Sign out').click()
  await expect(card(page, ad.forMembers)).toContainText('Sign in for price')
  await expect(alert(page)).toBeHidden()
})

test('a session that ends closes a members-only dialog, and says so', async ({
  page,
  context,
  ad,
  signIn,
}) => {
  await signIn()
  await page.goto(ad.forMembers.path)
  await expect(stock(page)).toContainText('in stock')
  await context.clearCookies()
  await expect(page).toHaveURL(ad.path)
  await expect(page.getByRole('link', { name: 'Sign in', exact: true })).toBeVisible()
  await expect(alert(page)).toHaveText('Your session has ended.')
})

test('the form wears the shop’s look, says why, and keeps the email', async ({ page, ad }) => {
  const lookOfHeader = () =>
    page
      .locator('header a')
      .first()
      .evaluate((logo) => {
        const { font, color } = getComputedStyle(logo)
        return { font, color, left: logo.getBoundingClientRect().left }
      })
  await page.goto(ad.path)
  await expect(cards(page)).toHaveCount(20)
  const inShop = await lookOfHeader()

  await card(page, ad.forMembers).click()
  await expect(page.getByText(`The offer on ${ad.forMembers.name} is for members`)).toBeVisible()
  await page.waitForLoadState()
  expect(await lookOfHeader()).toEqual(inShop)

  await page.getByLabel('Email').fill('ann+shop@example.test')
  await page.getByRole('link', { name: 'Create an account' }).click()
  await expect(page.getByRole('heading', { name: 'Create account' })).toBeVisible()
  await expect(page.getByLabel('Email')).toHaveValue('ann+shop@example.test')
})
