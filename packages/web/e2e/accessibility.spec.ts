import { AxeBuilder } from '@axe-core/playwright'
import { expect, type Page } from '@playwright/test'
import { button, cards, finder, mark, stock } from './support/locators.ts'
import { test } from './support/test.ts'

async function expectSound(page: Page) {
  const { violations } = await new AxeBuilder({ page }).analyze()
  const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
  expect.soft(found, page.url()).toEqual([])
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)
  expect.soft(overflow, `sideways scrolling at ${page.url()}`).toBeLessThanOrEqual(0)
}

for (const [colorScheme, width, shelf] of [
  ['light', 1280, 0],
  ['dark', 1280, 1],
  ['light', 360, 2],
  ['dark', 360, 3],
] as const) {
  test.describe(`${colorScheme}, ${width} px wide`, () => {
    test.use({ colorScheme, viewport: { width, height: 800 } })

    test("a stranger's pages have no axe violations, and fit", async ({ page, ad }) => {
      await page.goto('/')
      await finder(page).fill('san')
      await expect(page.getByRole('listbox')).toBeVisible()
      await page.keyboard.press('ArrowDown')
      await expectSound(page)

      await page.goto(ad.path)
      await expect(cards(page)).toHaveCount(20)
      await expectSound(page)

      await page.getByRole('link', { name: 'Sign in', exact: true }).click()
      await expect(page.getByLabel('Email')).toBeVisible()
      await expectSound(page)

      await page.goto('/no/such/page')
      await expect(page.getByRole('heading', { name: 'Page not found' })).toBeVisible()
      await expectSound(page)
    })

    test("so do a member's, and the panel", async ({ page, ad, signIn }) => {
      await signIn()
      await page.goto(ad.spare[shelf]!.path)
      await expect(stock(page)).toContainText('in stock')
      await expectSound(page)

      await page.getByRole('complementary').getByRole('button').click()
      await expect(button(page, 'Pause')).toBeAttached()
      await button(page, 'Reserve for pickup').click()
      await expect(mark(page, 'reservations/confirmed')).toBeAttached()
      await expectSound(page)

      await button(page, 'Close').click()
      await page.getByRole('link', { name: 'Pickups' }).click()
      await mark(page, 'ad/closed').press('Space')
      await expectSound(page)
    })
  })
}
