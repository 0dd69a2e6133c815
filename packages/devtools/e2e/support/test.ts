import { test as base, expect, type Page } from '@playwright/test'
import { chromiumOptions } from '../../../../scripts/chromiumOptions.ts'
import { startApp } from './startApp.ts'

export const test = base.extend<object, { app: Awaited<ReturnType<typeof startApp>> }>({
  launchOptions: ({ launchOptions }, use) => use({ ...launchOptions, ...chromiumOptions() }),
  app: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern.
    async ({}, use) => {
      const app = await startApp()
      await use(app)
      await app.stop()
    },
    { scope: 'worker', timeout: 300_000 },
  ],
  /** The app's page. A test fails if it throws or breaks the content policy. */
  async page({ page, app }, use) {
    const faults: string[] = []
    page.on('pageerror', ({ message }) => message === 'Broken on purpose' || faults.push(message))
    page.on('console', (line) => /Content Security/.test(line.text()) && faults.push(line.text()))
    await page.goto(app.url)
    await use(page)
    expect(faults).toEqual([])
  },
})

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
export const radio = (page: Page, name: string | RegExp) =>
  page.getByRole('radio', { name, exact: true })
export const panel = (page: Page) => page.getByRole('complementary', { name: 'Epics' })
export const lane = (page: Page, name: string) => page.getByRole('group', { name, exact: true })
export const status = (page: Page) => page.getByRole('main').getByRole('status')
export const search = (page: Page, text: string) => page.getByLabel('Title').fill(text)

export async function openPanel(page: Page) {
  await button(page, 'Watch the epics').click()
  await expect(button(page, 'Pause')).toBeVisible()
}
