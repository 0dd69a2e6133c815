import AxeBuilder from '@axe-core/playwright'
import { expect, type Page } from '@playwright/test'
import { button, openPanel, panel, radio, search, status, test } from './support/test.ts'

const size = (page: Page) => page.getByRole('separator', { name: 'Size of the panel' })

test("its styles and the page's do not touch each other", async ({ page }) => {
  const pageStyles = () =>
    page.evaluate(() =>
      [...document.querySelectorAll('html, body, main, main *')].map((element) => {
        const style = getComputedStyle(element)
        return [...style].map((name) => style.getPropertyValue(name)).join()
      }),
    )
  const before = await pageStyles()
  await openPanel(page)

  expect(await pageStyles()).toEqual(before)
  const pause = button(page, 'Pause')
  await expect(pause).toHaveCSS('font-size', '12px')
  await expect(pause).toHaveCSS('padding-top', '0px')
  await expect(panel(page)).toHaveCSS('letter-spacing', 'normal')
})

test('it can be resized and docked at the side, and remembers that', async ({ page }) => {
  await openPanel(page)
  expect(await panel(page).boundingBox()).toMatchObject({ width: 1280, height: 267 })
  await size(page).hover()
  await page.mouse.down()
  await page.mouse.move(640, 400)
  await page.mouse.up()
  await button(page, 'Dock at the side').click()
  await size(page).press('ArrowLeft')

  await page.reload()
  await openPanel(page)
  expect(await panel(page).boundingBox()).toMatchObject({ x: 816, width: 464, height: 800 })
  await button(page, 'Dock at the bottom').click()
  await expect(panel(page)).toHaveCSS('height', '400px')
})

test('it opens whatever has been stored under its key', async ({ page }) => {
  for (const stored of ['{', 'null', '{"dock":7,"height":1e9}']) {
    await page.evaluate((text) => localStorage.setItem('epickit-devtools', text), stored)
    await openPanel(page)
    await expect(panel(page)).toBeInViewport({ ratio: 1 })
    await button(page, 'Close the panel').click()
  }
})

for (const name of ['Native', 'Trapping']) {
  test(`${name.toLowerCase()} dialogs leave it usable, and stay open`, async ({ page }) => {
    const dialog = page.getByRole('dialog', { name })
    await search(page, 'owls')
    await expect(status(page)).toHaveText('All about owls')
    await button(page, `${name} dialog`).click()
    await openPanel(page)
    expect(await panel(page).boundingBox()).toMatchObject({ x: 0, width: 1280 })
    await radio(page, 'Slow').check()
    await dialog.getByRole('button', { name: 'Inside' }).click()

    await page.keyboard.press('Alt+Shift+E')
    await page.keyboard.press('Tab')
    await page.keyboard.press('ArrowLeft')
    await expect(radio(page, 'Normal')).toBeChecked()
    await page.getByRole('searchbox', { name: 'Filter' }).pressSequentially('succ')
    await expect(radio(page, /^SEARCH/)).toHaveCount(1)

    await page.keyboard.press('Escape')
    await expect(dialog.getByRole('button', { name: 'Inside' })).toBeFocused()
    await page.keyboard.press('Escape')
    await expect(dialog).toBeHidden()
    await button(page, 'Pause').click()
    await expect(button(page, 'Resume')).toBeVisible()
  })
}

test('the arrow keys go through the marks and the tabs', async ({ page }) => {
  await search(page, 'owls')
  await expect(status(page)).toHaveText('All about owls')
  await button(page, 'Watch the epics').press('Enter')
  await expect(panel(page)).toBeFocused()

  await page.getByRole('radiogroup', { name: 'Timeline' }).press('ArrowLeft')
  await expect(radio(page, 'SEARCH_SUCCEEDED')).toBeFocused()
  await page.keyboard.press('Home')
  await expect(radio(page, 'SEARCH_TYPED “owls”')).toBeChecked()
  await page.getByRole('tab', { name: 'Details' }).press('ArrowRight')
  await expect(page.getByRole('tab', { name: 'Test', selected: true })).toBeFocused()
  await button(page, 'Close the panel').press('Enter')
  await expect(button(page, 'Watch the epics')).toBeFocused()
})

for (const colorScheme of ['light', 'dark'] as const) {
  for (const width of [1280, 360]) {
    test(`axe finds nothing, ${colorScheme}, at ${width} px`, async ({ page }) => {
      const expectSound = async () =>
        expect(
          (await new AxeBuilder({ page }).include('epickit-devtools').analyze()).violations,
        ).toEqual([])
      await page.emulateMedia({ colorScheme })
      await page.setViewportSize({ width, height: 800 })
      await search(page, 'owls')
      await expect(status(page)).toHaveText('All about owls')
      await expectSound()

      await openPanel(page)
      await radio(page, 'SEARCH_SUCCEEDED').click()
      for (const tab of await page.getByRole('tab').all()) {
        await tab.click()
        await expectSound()
      }
    })
  }
}
