import type { Page } from '@playwright/test'

/** How many orders the server holds for whoever is signed in. */
export async function countOrders(page: Page): Promise<number> {
  return (await (await page.request.get('/api/orders')).json()).total
}
