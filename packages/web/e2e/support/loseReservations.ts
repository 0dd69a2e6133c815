import type { Page } from '@playwright/test'

/** Breaks the connection of each reservation: before the server has it, or after it has answered. */
export async function loseReservations(page: Page, lost: 'request' | 'reply') {
  await page.route('**/api/orders', async (route) => {
    if (route.request().method() !== 'POST') return route.fallback()
    if (lost === 'reply') await route.fetch()
    return route.abort()
  })
}
