import { expect } from '@playwright/test'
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
