import { expect } from '@playwright/test'
import { button, lane, openPanel, radio, search, status, test } from './support/test.ts'

test('it shows what happened before it opened, and where an action came from', async ({ page }) => {
  await search(page, 'owls')
  await expect(status(page)).toHaveText('All about owls')
  await openPanel(page)

  await expect(
    lane(page, 'searchEpic').getByRole('img', { name: 'debounce 200 ms' }),
  ).toBeAttached()
  await lane(page, 'searchEpic').getByRole('radio', { name: 'SEARCH_SUCCEEDED' }).click()
  const details = page.getByRole('tabpanel')
  await expect(details).toContainText('Last heard SEARCH_TYPED "owls"')
  await details.getByRole('button', { name: 'GET /api/books?q=owls: answered' }).click()
  await expect(details).toContainText(/→ 200.*Reply.*All about owls/s)
})

test("the panel's code is fetched only when it opens", async ({ page }) => {
  const hasPanel = () =>
    page.evaluate(async () => {
      const scripts = performance
        .getEntriesByType('resource')
        .filter(({ name }) => /js$/.test(name))
      const texts = await Promise.all(scripts.map(async ({ name }) => (await fetch(name)).text()))
      return ['Save as test', 'expectReplayed'].map((text) => texts.join().includes(text))
    })

  expect(await hasPanel()).toEqual([false, false])
  await openPanel(page)
  expect(await hasPanel()).toEqual([true, true])
})

test('opening it neither cancels nor repeats a request that is under way', async ({ page }) => {
  let release = () => {}
  let sent = 0
  await page.route(/books/, async (route) => {
    sent++
    await new Promise<void>((resolve) => (release = resolve))
    await route.fallback()
  })
  await search(page, 'owls')
  await expect.poll(() => sent).toBe(1)
  await openPanel(page)
  await expect(radio(page, 'GET /api/books?q=owls: pending')).toBeAttached()
  await expect(page.getByLabel('Title')).toBeFocused()

  release()
  await expect(status(page)).toHaveText('All about owls')
  expect(sent).toBe(1)
})

test('an error that ends every epic is a mark, with what that epic had heard', async ({ page }) => {
  await openPanel(page)
  await button(page, 'Break').click()
  await radio(page, 'root epic: stopped by an error').click()
  await expect(page.getByRole('tabpanel')).toContainText(/Last heard BREAK.*Broken on purpose/s)
})

test('a payload is shown as text, however odd or large', async ({ page }) => {
  await openPanel(page)
  await page.evaluate(`{
    const payload = { html: '<img src=x onerror=alert(1)>', long: 'x'.repeat(1e7), body: document.body }
    payload.self = payload
    dispatch('<b>ODD</b>', payload)
  }`)
  await radio(page, '<b>ODD</b>').click()

  const details = page.getByRole('tabpanel')
  await expect(details).toContainText(/<img src=x.*x….*\[HTMLBodyElement].*\[circular]/s)
  await expect(details.locator('img, h3 b')).toHaveCount(0)
})

test('of 200 lanes few are drawn, quiet ones fold away, and a filter finds any', async ({
  page,
}) => {
  await openPanel(page)
  await page.evaluate(
    `for (let n = 0; n < 5000; n++) dispatch('feature' + (n % 200) + '/step' + n)`,
  )
  await expect(radio(page, 'feature0/step4800')).toBeAttached()
  expect(await radio(page, /step/).count()).toBeLessThan(150)

  await page.evaluate(`for (let n = 0; n < 80; n++) dispatch('later/step' + n)`)
  // The app's own four epics are quiet too.
  await expect(button(page, '204 quiet lanes')).toBeVisible()
  await page.getByRole('searchbox', { name: 'Filter' }).fill('feature137')
  await expect(radio(page, 'feature137/step4937')).toBeInViewport()
  await page.getByRole('searchbox', { name: 'Filter' }).fill('step4999')
  await expect(radio(page, /step/)).toHaveCount(1)
})
