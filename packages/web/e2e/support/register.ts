import { randomUUID } from 'node:crypto'
import { expect, type Page } from '@playwright/test'
import { button } from './locators.ts'
import { PASSWORD } from './test.ts'

/** Goes from the sign-in form to the other one, and creates an account there. */
export async function register(page: Page) {
  await page.getByRole('link', { name: 'Create an account' }).click()
  await expect(page.getByRole('heading', { name: 'Create account' })).toBeVisible()
  await page.waitForLoadState()
  await page.getByLabel('Email').fill(`${randomUUID()}@example.test`)
  await page.getByLabel('Password').fill(PASSWORD)
  await button(page, 'Create account').click()
}
