import { test } from './test.ts'

declare global {
  interface Window {
    /** The page's text as it came back from the back/forward cache. Absent if it never did. */
    textWhenRestored?: string
  }
}

/** Tests in a browser whose back/forward cache is on. Playwright turns it off by default. */
export const testWithPageCache = test.extend({
  launchOptions: ({ launchOptions }, use) =>
    use({ ...launchOptions, ignoreDefaultArgs: ['--disable-back-forward-cache'] }),
  async page({ page }, use) {
    await page.addInitScript(() =>
      addEventListener('pageshow', ({ persisted }) => {
        if (persisted) window.textWhenRestored = document.body.textContent
      }),
    )
    await use(page)
  },
})
