import type { Page } from '@playwright/test'

/** Holds matching requests back until `release`, so that a test decides when a reply is late. */
export async function holdRequests(page: Page, url: RegExp) {
  let release = () => {}
  let onSent = () => {}
  const released = new Promise<void>((resolve) => (release = resolve))
  const sent = new Promise<void>((resolve) => (onSent = resolve))
  await page.route(url, async (route) => {
    onSent()
    await released
    await route.fallback()
  })
  return { sent, release }
}
