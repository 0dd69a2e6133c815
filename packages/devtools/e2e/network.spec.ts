import { spawnSync } from 'node:child_process'
import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { TOKEN } from './support/startApp.ts'
import { button, openPanel, radio, search, status, test } from './support/test.ts'

test('presets fail XHR in the browser, and end with the panel', async ({ page }) => {
  const sent: string[] = []
  page.on('request', (request) => request.url().includes('books') && sent.push(request.url()))
  await openPanel(page)

  await radio(page, 'Failing (500)').check()
  await search(page, 'a')
  await expect(status(page)).toHaveText('Error 500')
  await radio(page, 'Offline').check()
  await search(page, 'b')
  await expect(status(page)).toHaveText('Error 0')
  expect(sent).toEqual([])

  await button(page, 'Close the panel').click()
  await search(page, 'c')
  await expect(status(page)).toHaveText('All about c')
})

test('an XHR that is held can be overtaken, aborted, timed out and used again', async ({
  page,
}) => {
  await openPanel(page)
  await radio(page, 'Out of order').check()
  const endings = await page.evaluate(async () => {
    const log: string[] = []
    const send = (q: string, prepare?: (xhr: XMLHttpRequest) => void, xhr = new XMLHttpRequest()) =>
      new Promise<XMLHttpRequest>((resolve) => {
        xhr.open('GET', `/api/books?q=${q}`)
        xhr.onload =
          xhr.onabort =
          xhr.ontimeout =
            ({ type }) => log.push(`${q} ${type} ${xhr.status}`)
        xhr.onloadend = () => resolve(xhr)
        prepare?.(xhr)
        xhr.send()
      })
    await Promise.all([send('first'), send('second')])
    await send('late', (xhr) => (xhr.timeout = 50))
    await send('again', undefined, await send('dropped', (xhr) => setTimeout(() => xhr.abort())))
    return log
  })

  expect(endings).toEqual([
    'second load 200',
    'first load 200',
    'late timeout 0',
    'dropped abort 0',
    'again load 200',
  ])
})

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

  await page.getByRole('tab', { name: 'Test' }).click()
  await radio(page, 'Jest').check()
  const downloading = page.waitForEvent('download')
  await button(page, 'Save as test').click()
  const download = await downloading
  const file = join(app.folder, download.suggestedFilename())
  await download.saveAs(file)
  const source = await readFile(file, 'utf8')
  for (const secret of ['correct horse', 'key-in-the-url', TOKEN])
    expect(source).not.toContain(secret)

  const jest = (args = '') =>
    spawnSync(`npx jest ${args}`, { cwd: app.folder, shell: true, encoding: 'utf8' })
  for (const environment of ['node', 'jsdom']) {
    const { status, stderr } = jest(`--env=${environment}`)
    expect(status, stderr + source).toBe(0)
  }

  const store = join(app.folder, 'store.js')
  await writeFile(store, (await readFile(store, 'utf8')).replace('switchMap((', 'mergeMap(('))
  expect(jest().stderr).toMatch(/GET \/api\/books\?q=c.* is pending, but was cancelled/)
})
