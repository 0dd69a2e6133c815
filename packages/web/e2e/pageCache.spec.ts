import { expect, type Page } from '@playwright/test'
import { button, card, cards, link, orders } from './support/locators.ts'
import { register } from './support/register.ts'
import { testWithPageCache as test } from './support/testWithPageCache.ts'

/** Fails unless the page comes from the cache. */
async function textWhenRestored(page: Page) {
  const read = () => page.evaluate(() => window.textWhenRestored).catch(() => undefined)
  await expect.poll(read).toBeDefined()
  return (await read())!
}

/** A restored page has no `load` event to wait for. */
const goBack = (page: Page) => page.goBack({ waitUntil: 'commit' })

for (const next of ['another member', 'a stranger', 'the same member']) {
  test(`a restored page shows no one's orders until it knows of ${next}`, async ({
    page,
    context,
    ad,
    signIn,
  }) => {
    const email = await signIn()
    const product = ad.spare[0]!
    await page.goto(product.path)
    await button(page, 'Reserve for pickup').click()
    await expect(button(page, 'Reserved')).toBeVisible()
    await page.goto('/orders')
    await expect(orders(page)).toHaveCount(1)
    await page.goto('/')

    if (next !== 'the same member') await context.clearCookies()
    const nextEmail = next === 'another member' ? await signIn() : email
    await goBack(page)
    const text = await textWhenRestored(page)
    expect(text).toContain('Your pickups')
    expect(text).not.toContain(email)
    expect(text).not.toContain(product.name)

    const shown = () => page.evaluate(() => document.body.textContent)
    await expect.poll(shown).toContain(next === 'a stranger' ? 'Sign in to see yours' : nextEmail)
    expect((await shown()).includes(product.name)).toBe(next === 'the same member')
  })
}

test('a restored dialog does not show its reservation', async ({ page, ad, signIn }) => {
  await signIn()
  await page.goto(ad.spare[1]!.path)
  await button(page, 'Reserve for pickup').click()
  await expect(button(page, 'Reserved')).toBeVisible()
  await page.goto('/')
  await goBack(page)
  expect(await textWhenRestored(page)).not.toContain('Reserved')
  await expect.poll(() => page.evaluate(() => document.body.textContent)).toContain('Reserved')
})

test('signing in leads back to the cached ad, with members’ prices and as many offers', async ({
  page,
  ad,
}) => {
  await page.goto(ad.path)
  await button(page, 'Load more').click()
  await expect(cards(page)).toHaveCount(40)
  await link(page, 'Sign in').click()
  await register(page)
  await textWhenRestored(page)
  await expect(card(page, ad.forMembers)).toContainText('$')
  await expect(cards(page)).toHaveCount(40)
})
