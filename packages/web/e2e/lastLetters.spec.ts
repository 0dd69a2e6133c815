import { expect } from '@playwright/test'
import { adSearch, button, card } from './support/locators.ts'
import { test } from './support/test.ts'

test('closing a product keeps the letters that had not yet reached the URL', async ({
  page,
  ad,
}) => {
  const { name } = ad.first
  const shorter = name.slice(0, -1)
  const query = () => new URL(page.url()).searchParams.get('q')
  await page.clock.install()
  await page.goto(`${ad.path}?${new URLSearchParams({ q: name })}`)
  await expect(card(page, ad.first)).toBeVisible()

  // After twenty writes to the history the binding rests, and with the clock stopped it stays at rest.
  await page.clock.pauseAt(Date.now() + 60_000)
  for (let count = 1; count <= 20; count++) {
    const text = count % 2 === 0 ? shorter : name.slice(0, -2)
    await adSearch(page).fill(text)
    await expect.poll(query).toBe(text.trim())
  }
  await adSearch(page).fill(name)
  expect(query()).toBe(shorter.trim())
  await card(page, ad.first).dispatchEvent('click', { button: 0 })
  await page.clock.resume()
  await button(page, 'Close').click()

  await expect(page).toHaveURL(`${ad.path}?${new URLSearchParams({ q: name })}`)
  await expect(adSearch(page)).toHaveValue(name)
})
