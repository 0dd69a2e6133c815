import { expect } from '@playwright/test'
import { button, card, cards, link } from './support/locators.ts'
import { register } from './support/register.ts'
import { PASSWORD, test } from './support/test.ts'
import { testWithPageCache } from './support/testWithPageCache.ts'

const WAYS = ['the header', 'a dialog', 'a pasted dialog', 'a members’ card', 'a members’ link']

const CASES = WAYS.flatMap((way) => ['signing in', '"Not now"'].map((answer) => ({ way, answer })))

for (const [cache, testThat] of [
  ['off', test],
  ['on', testWithPageCache],
] as const) {
  for (const { way, answer } of CASES) {
    testThat(
      `after ${answer} from ${way}, one Back leaves the ad (cache ${cache})`,
      async ({ page, ad }) => {
        const product = way.includes('members') ? ad.forMembers : ad.first
        const isPasted = way === 'a pasted dialog' || way === 'a members’ link'
        await page.goto('/')
        await page.goto(isPasted ? product.path : ad.path, { waitUntil: 'commit' })
        if (way === 'the header') await link(page, 'Sign in').click()
        else if (!isPasted) await card(page, product).click()
        if (way.includes('dialog')) await link(page, 'Sign in to reserve').click()
        await page.waitForURL(/sign-in/)

        if (answer === '"Not now"') await link(page, 'Not now').click()
        else await register(page)
        if (answer === 'signing in' && way !== 'the header') {
          await expect(button(page, 'Reserve for pickup')).toBeVisible()
          await page.keyboard.press('Escape')
        }
        await expect(page).toHaveURL(ad.path)
        await expect(cards(page)).toHaveCount(20)
        await expect(page.getByRole('dialog')).toBeHidden()

        await page.goBack({ waitUntil: 'commit' })
        await expect.poll(() => new URL(page.url()).pathname).toBe('/')
      },
    )
  }
}

for (const answer of ['signing in and out', '"Not now"']) {
  test(`after ${answer}, Forward finds an empty form`, async ({ page }) => {
    await page.goto('/')
    await link(page, 'Sign in').click()
    if (answer === '"Not now"') {
      await page.waitForURL(/sign-in/)
      await page.getByLabel('Email').fill('ann@example.test')
      await page.getByLabel('Password').fill(PASSWORD)
      await link(page, 'Not now').click()
    } else {
      await register(page)
      await button(page, 'Sign out').click()
    }
    await expect(link(page, 'Sign in')).toBeVisible()

    await page.goForward()
    await expect(page.getByLabel('Email')).toHaveValue('')
    await expect(page.getByLabel('Password')).toHaveValue('')
  })
}

test('Back from the form returns to the dialog', async ({ page, ad }) => {
  await page.goto(ad.first.path)
  await link(page, 'Sign in to reserve').click()
  await page.waitForURL(/sign-in/)
  await page.goBack()
  await expect(page.getByRole('dialog', { name: ad.first.name })).toBeVisible()
})

test('a form that was opened over another page does not go back to it', async ({ page, ad }) => {
  await page.goto('/orders')
  await page.goto(`/sign-in?returnTo=${ad.path}`)
  await link(page, 'Not now').click()
  await expect(page).toHaveURL(ad.path)
})

test('without the Navigation API, "Not now" still returns to the same offers', async ({
  page,
  ad,
}) => {
  await page.addInitScript(() => Object.defineProperty(window, 'navigation', { value: undefined }))
  await page.goto(ad.path)
  await button(page, 'Load more').click()
  await expect(cards(page)).toHaveCount(40)
  await link(page, 'Sign in').click()
  await page.waitForURL(/sign-in/)
  await link(page, 'Not now').click()
  await expect(cards(page)).toHaveCount(40)
})
