// Takes the README's pictures from the built app. Nothing in them is drawn by this script: it
// types, and picks networks in the panel, as a visitor would.
import { fileURLToPath } from 'node:url'
import { chromium, type Locator } from '@playwright/test'
import { chromiumOptions } from '../../../scripts/chromiumOptions.ts'
import { adSearch, button, cards, finder, mark, network } from '../e2e/support/locators.ts'
import { startShop } from '../e2e/support/startShop.ts'

const docs = fileURLToPath(new URL('../../../docs', import.meta.url))

const browser = await chromium.launch(chromiumOptions())
const shop = await startShop()
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 740 } })
  // Playwright's own clicks first check that nothing is moving, which would show as gaps.
  const click = (target: Locator): Promise<void> => target.dispatchEvent('click')
  // The pauses below are a person's: they space the marbles out.
  await page.goto(shop.url)
  await finder(page).fill('lodz')
  await page.getByRole('option').first().click()
  await cards(page).first().waitFor()
  await button(page, 'Watch the epics').click()
  for (let step = 0; step < 2; step++) await page.getByRole('separator').press('ArrowUp')
  await button(page, 'Clear').click()

  // Debounces, and a slow request that the next key cancels.
  await click(network(page, 'Slow'))
  await adSearch(page).pressSequentially('str', { delay: 70 })
  await page.waitForRequest(/q=str/)
  await click(network(page, 'Normal'))
  await page.waitForTimeout(450)
  await adSearch(page).pressSequentially('aw', { delay: 70 })
  await page.waitForResponse(/q=straw/)
  await page.waitForTimeout(200)

  // A deep link, and a poll that backs off twice before it gets through.
  const answered = page.waitForResponse(/\/stock$/)
  await click(
    cards(page)
      .filter({ hasText: /Strawberr.*\$/ })
      .first(),
  )
  await answered
  await page.waitForTimeout(400)
  await click(network(page, 'Offline'))
  await click(button(page, 'Refresh'))
  await mark(page, 'stock/retrying').nth(1).waitFor()
  await click(network(page, 'Normal'))
  await mark(page, 'stock/answered').nth(1).waitFor()

  await click(mark(page, 'stock/retrying').first())
  await page.screenshot({ path: `${docs}/timeline.png` })

  await page.setViewportSize({ width: 960, height: 1000 })
  await page.goto(`${shop.url}/learn`)
  await page.locator('.marbles').screenshot({ path: `${docs}/learn.png` })
  console.log(`Wrote timeline.png and learn.png in ${docs}`)
} finally {
  await browser.close()
  await shop.stop()
}
