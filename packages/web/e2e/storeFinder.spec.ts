import { expect } from '@playwright/test'
import { holdRequests } from './support/holdRequests.ts'
import { alert, button, cards, finder } from './support/locators.ts'
import { test } from './support/test.ts'

test.beforeEach(({ page }) => page.goto('/'))

test('"lodz" finds Łódź, and the keyboard alone leads to its ad', async ({ page, ad }) => {
  await finder(page).pressSequentially('lodz')
  const first = page.getByRole('option').first()
  await expect(first).toHaveText(/^Łódź .*Poland$/)
  await expect(first.locator('mark').first()).toHaveText('Łódź')

  await page.keyboard.press('ArrowDown')
  await expect(finder(page)).toHaveAttribute('aria-expanded', 'true')
  await expect(finder(page)).toHaveAttribute(
    'aria-activedescendant',
    (await first.getAttribute('id'))!,
  )
  await page.keyboard.press('Enter')

  await expect(page).toHaveURL(ad.path)
  await expect(page).toHaveTitle(/^Łódź/)
  await expect(cards(page)).toHaveCount(20)
  await expect(page.getByRole('main')).toBeFocused()
  await page.goBack()
  await expect(finder(page)).toHaveValue('lodz')
})

test('a click chooses a store too', async ({ page, ad }) => {
  await finder(page).fill('lodz')
  await page.getByRole('option').first().click()
  await expect(page).toHaveURL(ad.path)
})

test('the page credits GeoNames and owns up to its sample data', async ({ page }) => {
  await expect(page.getByRole('contentinfo')).toContainText(/sample data.*GeoNames.*CC BY 4\.0/)
})

test('each status has a message of its own, and typed text stays text', async ({ page }) => {
  const status = page.getByRole('status')
  await expect(status).toContainText('Add a region')
  await finder(page).fill('lo')
  await expect(status).toContainText('at least 3 characters')
  await finder(page).fill('<b>zzqx</b> "OR*')
  await expect(status).toHaveText('No stores match “<b>zzqx</b> "OR*”.')
  await finder(page).fill('reykjavik')
  await expect(status).toHaveText(/^\d+ stores? found/)
})

test('the spinner shows only once a request has stalled', async ({ page }) => {
  await holdRequests(page, /\/api\/stores\?/)
  const look = await page.getByRole('status').evaluateHandle((status) => ({
    visibility: new Promise((resolve) =>
      new MutationObserver(() =>
        resolve(getComputedStyle(status.firstElementChild!).visibility),
      ).observe(status, { childList: true }),
    ),
  }))
  await finder(page).fill('lodz')
  expect(await look.evaluate(({ visibility }) => visibility)).toBe('hidden')
  await expect(page.getByText('Searching…')).toBeVisible()
})

test('scrolling loads more, and a page that failed waits for "Try again"', async ({ page }) => {
  const options = page.getByRole('option')
  await page.route(/cursor=/, (route) => route.fulfill({ status: 400, json: { message: 'No.' } }), {
    times: 1,
  })
  await finder(page).fill('san')
  await expect(options).toHaveCount(20)
  await options.last().scrollIntoViewIfNeeded()
  await expect(alert(page)).toHaveText('No.')
  await button(page, 'Try again').click()
  await expect(options).toHaveCount(40)
  await options.last().scrollIntoViewIfNeeded()
  await expect(options).toHaveCount(60)
})

test('offline, it offers to try again, by keyboard too', async ({ page, context }) => {
  await context.setOffline(true)
  await finder(page).fill('lodz')
  await expect(alert(page)).toContainText('could not reach the shop')
  await context.setOffline(false)
  await page.keyboard.press('Tab')
  await expect(button(page, 'Try again')).toBeFocused()
  await page.keyboard.press('Enter')
  await expect(page.getByRole('option').first()).toContainText('Łódź')
  await expect(finder(page)).toBeFocused()
})

test('a slow reply to an old query is aborted, and never shown', async ({ page }) => {
  const old = await holdRequests(page, /q=lon$/)
  await finder(page).fill('lon')
  await old.sent
  const aborted = page.waitForEvent('requestfailed', (request) => request.url().endsWith('q=lon'))
  await finder(page).pressSequentially('don')
  await aborted
  old.release()
  await expect(page.getByRole('option').first()).toHaveText(/^London /)
})

for (const key of ['Escape', 'Tab']) {
  test(`a late reply does not reopen a list dismissed with ${key}`, async ({ page }) => {
    await finder(page).fill('paris')
    await expect(page.getByRole('listbox')).toBeVisible()
    const late = await holdRequests(page, /q=lodz/)
    await finder(page).fill('lodz')
    await late.sent
    await page.keyboard.press(key)
    late.release()
    await expect(page.getByRole('status')).toContainText('found')
    await expect(page.getByRole('listbox')).toBeHidden()

    await finder(page).press('ArrowDown')
    await expect(page.getByRole('option').first()).toContainText('Łódź')
  })
}

test('Enter during IME composition chooses nothing', async ({ page, context }) => {
  await finder(page).fill('tokyo')
  await expect(page.getByRole('option').first()).toBeVisible()
  await page.keyboard.press('ArrowDown')
  // Composing over the same text leaves the option active, so that a plain Enter would choose it.
  const ime = await context.newCDPSession(page)
  const wholeText = { selectionStart: 5, selectionEnd: 5, replacementStart: 0, replacementEnd: 5 }
  await ime.send('Input.imeSetComposition', { text: 'tokyo', ...wholeText })
  await expect(finder(page)).toHaveAttribute('aria-activedescendant', /./)

  await page.keyboard.press('Enter')
  expect(await page.evaluate(() => location.pathname)).toBe('/')

  await ime.send('Input.insertText', { text: 'tokyo' })
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Enter')
  await expect(page).toHaveURL(/\/stores\//)
})

for (const [query, text] of [
  ['münchen', /^Munich \(München\) Bavaria/],
  ['東京', /^Tokyo \(東京\)/],
] as const) {
  test(`"${query}" shows the name that matched`, async ({ page }) => {
    await finder(page).fill(query)
    await expect(page.getByRole('option').first()).toHaveText(text)
  })
}

test('Enter takes the only store found, once, and never one of several', async ({ page }) => {
  await finder(page).fill('paris')
  await expect(page.getByRole('option')).toHaveCount(20)
  await page.keyboard.press('Enter')
  await finder(page).fill('paris texas')
  await expect(page.getByRole('option')).toHaveCount(1)
  await expect(page).toHaveURL('/')
  await page.keyboard.press('Enter')
  await expect(page).toHaveTitle(/^Paris/)
  await page.goBack()
  await expect(page).toHaveURL('/')
})

test('Enter does not take the only store of the query before', async ({ page }) => {
  await finder(page).fill('paris texas')
  await expect(page.getByRole('option')).toHaveCount(1)
  const held = await holdRequests(page, /q=lodz/)
  await finder(page).fill('lodz')
  await page.keyboard.press('Enter')
  held.release()
  await expect(page.getByRole('option').first()).toContainText('Łódź')
  await expect(page).toHaveURL('/')
})

for (const way of ['ArrowDown', 'ArrowUp', 'End']) {
  test(`Enter after ${way} takes no store from the list of the query before`, async ({ page }) => {
    await finder(page).fill('paris')
    await expect(page.getByRole('option')).toHaveCount(20)
    const held = await holdRequests(page, /q=lodz/)
    await finder(page).fill('lodz')
    await page.keyboard.press(way)
    await page.keyboard.press('Enter')
    held.release()
    await expect(page.getByRole('option').first()).toContainText('Łódź')
    await expect(page).toHaveURL('/')

    await page.keyboard.press('ArrowDown')
    await page.keyboard.press('Enter')
    await expect(page).toHaveTitle(/^Łódź/)
  })
}

test('the input stops naming a highlighted option that has gone', async ({ page }) => {
  await finder(page).fill('paris')
  await expect(page.getByRole('option')).toHaveCount(20)
  await page.keyboard.press('ArrowDown')
  await expect(finder(page)).toHaveAttribute('aria-activedescendant', /paris/)
  await finder(page).fill('reykjavik')
  await expect(page.getByRole('option').first()).toContainText('Reykjavík')
  await expect(finder(page)).not.toHaveAttribute('aria-activedescendant')

  await page.keyboard.press('ArrowDown')
  await expect(finder(page)).toHaveAttribute('aria-activedescendant', /reykjavik/)
  await page.getByRole('heading', { level: 1 }).click()
  await expect(finder(page)).not.toHaveAttribute('aria-activedescendant')
})

test('the last query’s stores do not stay under an error', async ({ page, context }) => {
  await finder(page).fill('paris')
  await expect(page.getByRole('listbox')).toBeVisible()
  await context.setOffline(true)
  await finder(page).fill('lodz')
  await expect(alert(page)).toBeVisible()
  await expect(page.getByRole('listbox')).toBeHidden()
})

test('a chosen store shows that it is loading', async ({ page }) => {
  const held = await holdRequests(page, /adFeatures/)
  await finder(page).fill('lodz')
  await page.getByRole('option').first().click()
  await expect(page.getByRole('status')).toHaveText('Opening the store…')
  await expect(page.getByRole('progressbar')).toBeVisible()
  held.release()
  await expect(cards(page)).toHaveCount(20)
  await expect(page.getByRole('progressbar')).toBeHidden()
})
