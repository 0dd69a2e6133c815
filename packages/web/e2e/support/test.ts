import { randomUUID } from 'node:crypto'
import { test as base, expect, type APIRequestContext } from '@playwright/test'
import type { Ad, Page, ProductDetails, Store } from '../../shared/api.ts'
import { chromiumOptions } from '../../../../scripts/chromiumOptions.ts'
import { startShop } from './startShop.ts'

export const PASSWORD = 'correct horse battery'

interface Fixtures {
  ad: Awaited<ReturnType<typeof readAd>>
  /** Registers a new member in this browser, and gives their email. */
  signIn: () => Promise<string>
  /** Fails any test whose page throws, breaks the content policy, or asks another host for anything. */
  goodManners: void
}

export const test = base.extend<Fixtures, { shop: Awaited<ReturnType<typeof startShop>> }>({
  launchOptions: ({ launchOptions }, use) => use({ ...launchOptions, ...chromiumOptions() }),
  shop: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern.
    async ({}, use) => {
      const shop = await startShop()
      await use(shop)
      await shop.stop()
    },
    { scope: 'worker', timeout: 180_000 },
  ],
  baseURL: ({ shop }, use) => use(shop.url),
  ad: async ({ request }, use) => use(await readAd(request)),
  signIn: ({ page, shop }, use) =>
    use(async () => {
      const email = `${randomUUID()}@example.test`
      const response = await page.request.post('/register', {
        form: { email, password: PASSWORD },
        headers: { Origin: shop.url },
      })
      await expect(response).toBeOK()
      return email
    }),
  goodManners: [
    async ({ context, shop }, use) => {
      const faults: string[] = []
      context.on('weberror', (error) => faults.push(String(error.error())))
      context.on('console', (message) => {
        if (/^Epic "|Content Security Policy/.test(message.text())) faults.push(message.text())
      })
      context.on('request', (request) => {
        const { origin, protocol } = new URL(request.url())
        if (protocol !== 'data:' && origin !== shop.url) faults.push(`Asked ${request.url()}`)
      })
      await use()
      expect(faults).toEqual([])
    },
    { auto: true },
  ],
})

/** Łódź's ad, with products of its first page to try things on. */
async function readAd(request: APIRequestContext) {
  const get = async <Body>(path: string) =>
    (await (await request.get(`/api${path}`)).json()) as Body
  const store = (await get<Page<Store>>('/stores?q=lodz')).items[0]!
  const path = `/stores/${store.id}`
  const { departments, products } = await get<Ad>(`${path}/ad`)
  const firstPage = (await get<Page<ProductDetails>>(`${path}/products`)).items.map((product) => ({
    ...product,
    path: `${path}/products/${product.id}`,
  }))
  const forAnyone = firstPage.filter(({ membersOnly }) => !membersOnly)
  return {
    store,
    path,
    departments,
    size: products.length,
    first: forAnyone[0]!,
    second: forAnyone[1]!,
    last: forAnyone.at(-1)!,
    /** A shelf may hold as few as three items, so tests that reserve must not all share one. */
    spare: forAnyone.slice(2, -1),
    forMembers: firstPage.find(({ membersOnly }) => membersOnly)!,
  }
}
