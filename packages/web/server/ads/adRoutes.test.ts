import { expect, test } from 'vitest'
import type { Ad, Product } from '../../shared/api.ts'
import { openTestShop } from '../test/openTestShop.ts'
import { catalogue } from './catalogue.ts'

const { visitor, member, storeId, otherStoreId, productId } = openTestShop()
const products = `/api/stores/${storeId}/products`
const adOf = (id: string): Promise<Ad> => visitor().get(`/api/stores/${id}/ad`)

async function allPages(query: string, reader = visitor()) {
  const items: Product[] = []
  for (let cursor = ''; cursor !== undefined;) {
    const page = await reader.get(`${products}?${query}&cursor=${cursor}`)
    items.push(...page.items)
    cursor = page.nextCursor
  }
  return items
}

test('the catalogue has about 2,000 distinct products, each with a real saving', () => {
  expect(new Set(catalogue.map(({ id }) => id)).size).toBe(catalogue.length)
  expect(Math.round(catalogue.length / 500)).toBe(4)
  expect(catalogue.filter(({ offer }) => offer.priceCents <= 0 || offer.savingCents <= 0)).toEqual(
    [],
  )
})

test('an ad indexes the few hundred products that its pages list', async () => {
  const ad = await adOf(storeId)
  expect(ad.store.name).toBe('Łódź')
  expect(ad.products.length).toBeGreaterThan(250)
  expect(ad.products.length).toBeLessThan(500)
  expect(await allPages('')).toMatchObject(ad.products)
})

test('each department lists as many products as the ad says, all its own', async () => {
  for (const { id, count } of (await adOf(storeId)).departments) {
    const listed = await allPages(`department=${id}`)
    expect(listed.map(({ departmentId }) => departmentId)).toEqual(Array(count).fill(id))
  }
})

test('search folds text, and puts matches by name before those by brand', async () => {
  const byName = (await allPages('q=GRÉEN')).map(({ name }) => name.includes('Green'))
  expect(byName).toEqual(byName.toSorted().reverse())
  expect(new Set(byName).size).toBe(2)
  expect(new Set((await allPages("q=baker's+row")).map(({ brand }) => brand))).toEqual(
    new Set(['Baker’s Row']),
  )
})

test('a product of one store can be missing from another', async () => {
  const here = new Set((await adOf(storeId)).products.map(({ id }) => id))
  const { id } = (await adOf(otherStoreId)).products.find(
    (it) => !here.has(it.id) && !it.membersOnly,
  )!
  expect((await visitor().request(`${products}/${id}`)).status).toBe(404)
  expect((await visitor().request(`/api/stores/${otherStoreId}/products/${id}`)).status).toBe(200)
})

test('members-only prices, details and stock are for members', async () => {
  const ann = await member()
  for (const path of [`${products}/${productId(true)}`, `${products}/${productId(true)}/stock`]) {
    expect((await visitor().request(path)).status).toBe(401)
    expect((await ann.request(path)).status).toBe(200)
  }
  const listed = await allPages('')
  expect(listed.filter(({ offer }) => !offer)).toEqual(
    listed.filter(({ membersOnly }) => membersOnly),
  )
  expect((await allPages('', ann)).filter(({ offer }) => !offer)).toEqual([])
})
