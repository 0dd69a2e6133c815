import { AxeBuilder } from '@axe-core/playwright'
import { expect, type Locator, type Page } from '@playwright/test'
import { button } from './support/locators.ts'
import { test } from './support/test.ts'

const recipe = (page: Page) => page.getByRole('region', { name: 'The recipe' })
const twin = (page: Page) => page.getByRole('region', { name: 'Its broken twin' })
const slider = (within: Page | Locator, name: string) =>
  within.getByRole('slider', { name, exact: true })

/** The point on the screen at which a slider's marble would stand for `ms`. */
async function pointOf(handle: Locator, ms: number) {
  await handle.scrollIntoViewIfNeeded()
  const { x, y, width, height } = (await handle.boundingBox())!
  const share = ms / Number(await handle.getAttribute('max'))
  return { x: x + 13 + (width - 26) * share, y: y + height / 2 }
}

test('the first page has a link to it, and none of its code', async ({ page }) => {
  const scripts: Promise<string>[] = []
  page.on('response', (response) => {
    if (/\.(js|css)$/.test(response.url())) scripts.push(response.text())
  })
  const LEARN = /BROKEN|\.marbles|TestScheduler|expectObservable/
  await page.goto('/', { waitUntil: 'networkidle' })
  expect(LEARN.exec((await Promise.all(scripts)).join())?.[0]).toBeUndefined()

  await page.getByRole('link', { name: 'Play with eight short epics' }).click()
  await expect(page.getByRole('heading', { name: 'Search as you type' })).toBeVisible()
  expect(LEARN.test((await Promise.all(scripts)).join())).toBe(true)
})

test('both redraw during a drag, and the URL has the scenario once it ends', async ({ page }) => {
  await page.goto('/learn')
  await expect(twin(page)).toContainText(
    'the box says “apple”, but the page shows the results for “app”',
  )
  const reply = slider(twin(page), 'Reply to search(app)')
  const [from, to] = [await pointOf(reply, 2000), await pointOf(reply, 600)]

  await page.mouse.move(from.x, from.y)
  await page.mouse.down()
  await page.mouse.move(to.x, to.y, { steps: 10 })
  await expect(twin(page)).toContainText('Right.')
  await expect(recipe(page)).toContainText('found(app)Emitted at 0.6 s')
  await expect(page).toHaveURL('/learn')
  await page.mouse.up()

  await expect(page).toHaveURL(/reply=search%28app%29%3A200/)
  await page.reload()
  await expect(slider(recipe(page), 'Reply to search(app)')).toHaveValue('600')
  await button(page, 'Reset').click()
  await expect(twin(page)).toContainText('Wrong.')
})

test('the keyboard moves an input and fails a reply, and Back returns to that scenario', async ({
  page,
}) => {
  await page.goto('/learn/search')
  await slider(page, 'Types “apple”').focus()
  for (let step = 0; step < 4; step++) await page.keyboard.press('ArrowRight')
  await expect(slider(page, 'Types “apple”')).toBeFocused()
  await expect(recipe(page)).toContainText('found(apple)Emitted at 1.6 s')

  await recipe(page).getByRole('checkbox', { name: 'search(apple) fails' }).press('Space')
  await expect(recipe(page)).toContainText('the page shows its error')
  await expect(twin(page).getByRole('checkbox', { name: 'search(apple) fails' })).toBeChecked()
  await expect(page).toHaveURL(/inputs=100%2C1000.*fail=search%28apple%29/)

  await page.getByRole('link', { name: 'Autosave' }).press('Enter')
  await expect(twin(page)).toContainText('the server ends up with “Milk”')
  await page.goBack()
  await expect(recipe(page)).toContainText('the page shows its error')
  await page.getByRole('link', { name: 'Search as you type' }).click()
  await expect(slider(page, 'Types “apple”')).toHaveValue('800')
})

test('"Copy as test" copies the scenario on show, or shows it if the browser refuses', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await page.goto('/learn/poll?inputs=250,2400,3400')
  await button(page, 'Copy as test').click()
  await expect(page.getByText('Copied')).toBeVisible()
  const copied = await page.evaluate(() => navigator.clipboard.readText())
  expect(copied).toContain('[250,"getStock","apples"]')

  await page.evaluate(() => Reflect.deleteProperty(Navigator.prototype, 'clipboard'))
  await button(page, 'Copy as test').click()
  await expect(page.getByLabel('The text to copy')).toHaveValue(copied)
})

test('a faulty link says what is wrong with it', async ({ page }) => {
  await page.goto('/learn/search?inputs=0,<b>soon</b>')
  await expect(page.getByRole('alert')).toContainText('“<b>soon</b>” is not a whole number')
  await expect(twin(page)).toContainText('Wrong.')

  await page.goto('/learn/nothing')
  await expect(page.getByRole('heading', { name: 'No such recipe' })).toBeVisible()
})

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true })

  test('a finger drags a marble', async ({ page, context }) => {
    await page.goto('/learn/search')
    const input = slider(page, 'Types “apple”')
    const [from, to] = [await pointOf(input, 800), await pointOf(input, 2200)]
    const screen = await context.newCDPSession(page)

    await screen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [from] })
    for (const x of [from.x + 20, to.x - 20, to.x])
      await screen.send('Input.dispatchTouchEvent', {
        type: 'touchMove',
        touchPoints: [{ ...to, x }],
      })
    await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })

    await expect(page).toHaveURL(/inputs=100%2C2200/)
    await expect(twin(page)).toContainText('Right.')
  })
})

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 360],
] as const) {
  test(`every recipe is sound in ${colorScheme} mode, ${width} px wide`, async ({ page }) => {
    test.slow()
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width, height: 800 })
    await page.goto('/learn')
    const links = page.getByRole('navigation', { name: 'Recipes' }).getByRole('link')
    await expect(links).toHaveCount(8)

    for (const link of await links.all()) {
      await link.click()
      await expect(page.getByRole('heading', { level: 1 })).toHaveText(await link.innerText())
      await expect(recipe(page)).toContainText('Right.')
      await expect(twin(page)).toContainText('Wrong.')
      await expect(page.locator('mark', { hasText: 'BROKEN' })).toBeVisible()
      const { violations } = await new AxeBuilder({ page }).analyze()
      expect
        .soft(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)))
        .toEqual([])
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
    }
  })
}
