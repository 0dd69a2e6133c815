import { expect, type Page } from '@playwright/test'
import { holdRequests } from './support/holdRequests.ts'
import { adSearch, button, card, cards, finder, link } from './support/locators.ts'
import { register } from './support/register.ts'
import { test } from './support/test.ts'

const scrollTop = (page: Page) => page.evaluate(() => scrollY)

/** Resolves once the page has heard of the scrolling. */
const scrollDown = (page: Page, top: number) =>
  page.evaluate(
    (top) =>
      new Promise((done) => {
        addEventListener('scroll', () => done(null), { once: true })
        scrollTo(0, top)
      }),
    top,
  )

test('"Load more" moves the focus to the first new offer, on the last page too', async ({
  page,
  ad,
}) => {
  const { id, count } = ad.departments.find(({ count }) => count > 20)!
  await page.goto(`${ad.path}?department=${id}`)
  for (let shown = 20; shown < count; shown += 20) {
    await button(page, 'Load more').press('Enter')
    await expect(cards(page).nth(shown)).toBeFocused()
    await expect(cards(page).nth(shown)).toBeInViewport()
  }
  await expect(button(page, 'Load more')).toBeHidden()
})

test('a page that fails hands the focus to "Try again", and that to the offers', async ({
  page,
  ad,
}) => {
  await page.route(/cursor=/, (route) => route.fulfill({ status: 400, json: {} }), { times: 1 })
  await page.goto(ad.path)
  await button(page, 'Load more').press('Enter')
  await expect(button(page, 'Try again')).toBeFocused()
  await page.keyboard.press('Enter')
  await expect(cards(page).nth(20)).toBeFocused()
})

test('a slow page does not take the focus from where the visitor has put it', async ({
  page,
  ad,
}) => {
  const held = await holdRequests(page, /cursor=/)
  await page.goto(ad.path)
  await button(page, 'Load more').press('Enter')
  await adSearch(page).focus()
  held.release()
  await expect(cards(page)).toHaveCount(40)
  await expect(adSearch(page)).toBeFocused()
})

test('closing a dialog after a reload gives the focus to its card', async ({ page, ad }) => {
  await page.goto(ad.path)
  await button(page, 'Load more').click()
  const offer = cards(page).filter({ hasNotText: 'Members' }).nth(24)
  await offer.press('Enter')
  await expect(page).toHaveURL(/products/)
  await page.reload()
  await expect(page.getByRole('dialog')).toContainText('in stock')
  await page.keyboard.press('Escape')
  await expect(offer).toBeFocused()
  await expect(offer).toBeInViewport()
})

test('so does closing a pasted link, or to the offers if it has no card', async ({ page, ad }) => {
  for (const [path, focused] of [
    [ad.last.path, card(page, ad.last)],
    [`${ad.path}/products/moon-cheese`, page.getByRole('list', { name: 'Offers' })],
  ] as const) {
    await page.goto(path)
    await expect(page.getByRole('dialog', { name: /^(?!Finding)/ })).toBeFocused()
    await page.keyboard.press('Escape')
    await expect(focused).toBeFocused()
    await expect(focused).toBeInViewport()
  }
})

test('a dialog that was left open does not move the focus on a later visit', async ({
  page,
  ad,
}) => {
  await page.goto(ad.last.path)
  await expect(page.getByRole('dialog')).toContainText('in stock')
  await page.goto(ad.path)
  await expect(cards(page)).toHaveCount(20)
  await expect.poll(() => page.evaluate(() => sessionStorage.getItem('epickit:dialog'))).toBeNull()
  await expect(page.locator('body')).toBeFocused()
  expect(await scrollTop(page)).toBe(0)
})

test('on a phone, the chosen department is in sight after a reload', async ({ page, ad }) => {
  const { id, name } = ad.departments.at(-1)!
  await page.setViewportSize({ width: 360, height: 740 })
  await page.goto(`${ad.path}?department=${id}&q=zzqx`)
  await expect(page.getByRole('radio', { name })).toBeInViewport({ ratio: 0.95 })
  expect(await scrollTop(page)).toBe(0)
  await button(page, 'Show the whole ad').click()
  await expect(page.getByRole('radio', { name: 'All' })).toBeInViewport({ ratio: 0.95 })
})

for (const way of ['the finder', 'the address bar']) {
  test(`two visits to one ad by ${way} each keep their own place`, async ({ page, ad }) => {
    await page.goto(ad.path)
    await button(page, 'Load more').click()
    await expect(cards(page)).toHaveCount(40)
    await scrollDown(page, 1800)

    if (way === 'the finder') {
      await page.getByRole('link', { name: 'Epickit Market' }).dispatchEvent('click')
      await finder(page).fill('lodz')
      await page.getByRole('option').first().click()
    } else {
      await page.goto('/')
      await page.goto(ad.path)
    }
    await expect(cards(page)).toHaveCount(20)
    expect(await scrollTop(page)).toBe(0)
    await scrollDown(page, 400)

    await page.goBack()
    await expect(finder(page)).toBeVisible()
    await page.goBack()
    await expect(cards(page)).toHaveCount(40)
    await expect.poll(() => scrollTop(page)).toBe(1800)
    await page.evaluate(() => history.go(2))
    await expect.poll(() => scrollTop(page).catch(() => undefined)).toBe(400)
  })
}

test('a place that version 0.1.0 stored is returned to', async ({ page, ad }) => {
  await page.goto('/')
  await page.evaluate(({ id }) => {
    sessionStorage.setItem(`epickit:place:${id}`, '{"search":"","count":40,"top":1800}')
    history.replaceState(null, '', `/stores/${id}`)
  }, ad.store)
  await page.reload()
  await expect(cards(page)).toHaveCount(40)
  await expect.poll(() => scrollTop(page)).toBe(1800)
})

for (const answer of ['signing in', '"Not now"']) {
  test(`after ${answer}, a members’ card far down the ad has the focus again`, async ({
    page,
    ad,
  }) => {
    await page.goto(ad.path)
    await button(page, 'Load more').click()
    await expect(cards(page)).toHaveCount(40)
    const offer = cards(page).filter({ hasText: 'Members' }).last()
    await offer.press('Enter')
    if (answer === '"Not now"') await link(page, 'Not now').click()
    else {
      await register(page)
      await expect(page.getByRole('dialog')).toContainText('in stock')
      await expect(page.locator('.product-card')).toHaveCount(40)
      await page.keyboard.press('Escape')
    }
    await expect(cards(page)).toHaveCount(40)
    await expect(offer).toBeFocused()
    await expect(offer).toBeInViewport()
  })
}
