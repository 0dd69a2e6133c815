import type { Page } from '@playwright/test'

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
export const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true })
export const pickups = (page: Page) => page.getByRole('link', { name: /^Pickups/ })
export const orders = (page: Page) =>
  page.getByRole('list', { name: 'Orders' }).getByRole('listitem')
export const finder = (page: Page) => page.getByRole('combobox', { name: 'Find a store' })
export const adSearch = (page: Page) => page.getByRole('searchbox', { name: 'Search this ad' })
export const cards = (page: Page) => page.getByRole('list', { name: 'Offers' }).getByRole('link')
export const card = (page: Page, { path }: { path: string }) =>
  page.locator(`a[href="${path}"], a[href^="${path}?"]`)
export const stock = (page: Page) => page.getByRole('region', { name: 'Stock' })
export const timeline = (page: Page) => page.getByRole('radiogroup', { name: 'Timeline' })
export const mark = (page: Page, name: string | RegExp) =>
  timeline(page).getByRole('radio', { name, exact: true })
export const network = (page: Page, name: string) =>
  page.getByRole('radiogroup', { name: 'Network' }).getByRole('radio', { name })
export const alert = (page: Page) => page.getByRole('alert')
