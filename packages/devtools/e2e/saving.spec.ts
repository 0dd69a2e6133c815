import { spawnSync } from 'node:child_process'
import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, type Page } from '@playwright/test'
import { TOKEN } from './support/startApp.ts'
import { button, openPanel, radio, search, status, test } from './support/test.ts'

/** Saves a file for Jest in the app's folder, and gives its text. */
async function save(page: Page, { folder }, label: string) {
  await page.getByRole('tab', { name: 'Test' }).click()
  await radio(page, 'Jest').check()
  const downloading = page.waitForEvent('download')
  await button(page, label).click()
  const download = await downloading
  const file = join(folder, download.suggestedFilename())
  await download.saveAs(file)
  return readFile(file, 'utf8')
}

const jest = ({ folder }, args: string) =>
  spawnSync(`npx jest ${args}`, { cwd: folder, shell: true, encoding: 'utf8' })

test('a saved test holds no secret, passes under Jest, and catches a bug', async ({
  page,
  app,
}) => {
  await page.getByLabel('Password').fill('correct horse')
  await button(page, 'Sign in').click()
  await expect(status(page)).toHaveText('Hello, Ada')
  await openPanel(page)
  for (const [preset, text, mark] of [
    ['Offline', 'a', 'failed'],
    ['Failing (500)', 'b', 'failed'],
    ['Slow', 'c', 'pending'],
    ['Normal', 'd', 'answered'],
  ] as const) {
    await radio(page, preset).check()
    await search(page, text)
    await expect(radio(page, `GET /api/books?q=${text}: ${mark}`)).toBeAttached()
  }
  await expect(radio(page, 'GET /api/books?q=c: cancelled')).toBeAttached()

  const source = await save(page, app, 'Save as test')
  for (const secret of ['correct horse', 'key-in-the-url', TOKEN])
    expect(source).not.toContain(secret)
  for (const environment of ['node', 'jsdom']) {
    const { status, stderr } = jest(app, `recorded.test --env=${environment}`)
    expect(status, stderr + source).toBe(0)
  }

  await writeFile(
    join(app.folder, 'recorded.test.js'),
    source.replace('{ epic,', '{ textbookEpic as epic,'),
  )
  expect(jest(app, 'recorded.test').stderr).toMatch(
    /GET \/api\/books\?q=c.* is pending, but was cancelled/,
  )
})

test('the audit of a calm visit finds the stale search of the textbook epic, and no other', async ({
  page,
  app,
}) => {
  test.slow()
  async function auditVisit(isTextbook: boolean, environment: string) {
    await page.getByRole('switch', { name: 'Textbook search' }).setChecked(isTextbook)
    for (const title of ['owls', 'bats']) {
      await search(page, title)
      await expect(status(page)).toHaveText(`All about ${title}`)
    }
    await save(page, app, 'Save as audit')
    return jest(app, `recordedAudit --env=${environment}`)
  }
  await openPanel(page)
  await expect(page.getByRole('tabpanel')).toContainText('Press Save as audit')

  const textbook = await auditVisit(true, 'node')
  expect(textbook.stderr).toMatch(
    /has 1 finding[^]*q=owls can land after[^]*"searchEpic", at store\.js:\d+/,
  )
  const usual = await auditVisit(false, 'jsdom')
  expect([textbook.status, usual.status], usual.stderr).toEqual([1, 0])
})

test('the panel says why a file may fail, as it is saved', async ({ page, app }) => {
  await page.evaluate(`dispatch('NOTE_ADDED', new (class Note { shout() {} })())`)
  await openPanel(page)
  await save(page, app, 'Save as test')

  await expect(page.getByRole('tabpanel')).toContainText(
    /It may fail.*Instances of Note come back as plain/s,
  )
})
