import { spawnSync } from 'node:child_process'
import { readFile, rm, writeFile } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { expect, type Locator, type Page } from '@playwright/test'
import {
  adSearch,
  button,
  card,
  finder,
  mark,
  network,
  stock,
  timeline,
} from './support/locators.ts'
import { PASSWORD, test } from './support/test.ts'

const firstOption = (page: Page) => page.getByRole('option').first()

async function openPanel(page: Page) {
  await page.getByRole('complementary').getByRole('button', { name: 'Watch the epics' }).click()
  await expect(timeline(page)).toBeVisible()
}

/** Types "parma" so that the request for "par" is on its way when the rest is typed. */
async function searchInTwoGoes(page: Page) {
  await network(page, 'Out of order').check()
  const sent = page.waitForRequest(/q=par$/)
  await finder(page).fill('par')
  await sent
  await page.keyboard.insertText('ma')
}

async function saveAsTest(page: Page, label = 'Save as test') {
  const download = page.waitForEvent('download')
  await button(page, label).click()
  return readFile(await (await download).path(), 'utf8')
}

/** Does as the panel says: puts the file in `test/` and runs Vitest on it. */
async function runUnderVitest(source: string) {
  const cwd = fileURLToPath(new URL('..', import.meta.url))
  const file = `test/saved-${process.pid}.test.ts`
  await writeFile(`${cwd}/${file}`, source)
  try {
    const env = { ...process.env, NO_COLOR: '1' }
    const run = spawnSync(`npm test -- ${file}`, { cwd, env, shell: true, encoding: 'utf8' })
    return { status: run.status, output: run.stdout + run.stderr }
  } finally {
    await rm(`${cwd}/${file}`)
  }
}

async function expectToPass(source: string) {
  const { status, output } = await runUnderVitest(source)
  expect(status, output).toBe(0)
}

async function expectUncovered(page: Page, target: Locator) {
  const panel = (await page.getByRole('complementary', { name: 'Epics' }).boundingBox())!
  await expect(target).toBeInViewport({ ratio: 1 })
  const { x, y, width, height } = (await target.boundingBox())!
  expect(x + width <= panel.x || y + height <= panel.y).toBe(true)
}

test('what draws and saves is loaded only with the panel', async ({ page }) => {
  const scripts: Promise<string>[] = []
  page.on('response', (response) => {
    if (response.url().endsWith('.js')) scripts.push(response.text())
  })
  const hasRecorder = async () => (await Promise.all(scripts)).join().includes('expectReplayed')

  await page.goto('/')
  await expect(finder(page)).toBeVisible()
  expect(await hasRecorder()).toBe(false)
  await openPanel(page)
  expect(await hasRecorder()).toBe(true)
})

test('a search recorded out of order passes as a test, and catches the textbook epic', async ({
  page,
}) => {
  await page.goto('/')
  await openPanel(page)
  await searchInTwoGoes(page)
  await expect(firstOption(page)).toHaveText(/^Parma /)
  await expect(mark(page, 'searchStores “par”: cancelled')).toBeAttached()
  await expect(timeline(page).getByRole('img', { name: /^debounce/ })).toHaveCount(2)

  const source = await saveAsTest(page)
  await expect(page.getByRole('tabpanel')).toContainText('packages/web/test/')
  await expectToPass(source)

  const broken = await runUnderVitest(
    source
      .replace('{ wholeShop }', '{ wholeShop, textbookSearch }')
      .replace('wholeShop()', 'wholeShop(textbookSearch)'),
  )
  expect(broken.status).toBe(1)
  expect(broken.output).toMatch(/"par".*is pending, but was cancelled/)
})

test('a whole visit on a flaky network replays, and holds no secret', async ({
  page,
  context,
  ad,
  signIn,
}) => {
  const email = await signIn()
  await page.goto('/')
  await openPanel(page)
  await finder(page).fill('lodz')
  await firstOption(page).click()
  await adSearch(page).fill('`${process.exit(1)}` "\\ */ </script>')
  await button(page, 'Show the whole ad').click()
  await card(page, ad.second).click()
  await button(page, 'Reserve for pickup').click()
  await expect(button(page, 'Reserved')).toBeVisible()
  await network(page, 'Flaky').check()
  await expect(async () => {
    await button(page, 'Refresh').click()
    await expect(mark(page, 'stock/retrying').first()).toBeAttached({ timeout: 500 })
  }).toPass()
  await page.goBack()
  await expect(page.getByRole('dialog')).toBeHidden()

  const source = await saveAsTest(page)
  const cookies = (await context.cookies()).map(({ value }) => value)
  expect(cookies).toHaveLength(1)
  for (const secret of [email, PASSWORD, ...cookies]) expect(source).not.toContain(secret)
  await expectToPass(source)
})

test('with the textbook search the wrong results win, until the panel closes', async ({ page }) => {
  await page.goto('/')
  await openPanel(page)
  await page.getByRole('switch', { name: 'Textbook mergeMap search' }).check()
  await searchInTwoGoes(page)
  await expect(mark(page, 'searchStores “parma”: answered')).toBeAttached()
  await expect(mark(page, 'searchStores “par”: answered')).toBeAttached()
  await expect(finder(page)).toHaveValue('parma')
  await expect(firstOption(page)).not.toHaveText(/^Parma /)
  await expectToPass(await saveAsTest(page))

  await button(page, 'Close the panel').click()
  await expect(button(page, 'Watch the epics')).toBeFocused()
  await finder(page).fill('parma')
  await expect(firstOption(page)).toHaveText(/^Parma /)
})

test('the audit of a calm visit finds the stale search of the textbook epic, and no other', async ({
  page,
}) => {
  test.slow()
  async function auditVisit(isTextbook: boolean) {
    await page.getByRole('switch', { name: 'Textbook mergeMap search' }).setChecked(isTextbook)
    for (const [query, found] of [
      ['lodz', /^Łódź /],
      ['parma', /^Parma /],
    ] as const) {
      await finder(page).clear()
      // All at once: a pause between two keys would let the debounce send a part of the query.
      await finder(page).fill(query)
      await expect(firstOption(page)).toHaveText(found)
    }
    return runUnderVitest(await saveAsTest(page, 'Save as audit'))
  }
  await page.goto('/')
  await openPanel(page)

  const textbook = await auditVisit(true)
  // The visit's timing decides how many things the late reply can be shown to land after.
  const findings = textbook.output.match(/^\d+\. \[.*?( can land after|$)/gm)
  expect([...new Set(findings?.map((finding) => finding.replace(/^\d+\. /, '')))]).toEqual([
    '[race] The reply to api.searchStores({ query: "lodz", filters: {} }) can land after',
  ])
  expect(textbook.output).toMatch(/textbookSearch\.ts:\d+/)
  const usual = await auditVisit(false)
  expect([textbook.status, usual.status], usual.output).toEqual([1, 0])
  expect(usual.output).not.toMatch(/Doubts|unanswered|cutShort/)
})

test('it works by keyboard while a dialog is open', async ({ page, ad }) => {
  await page.goto(ad.first.path)
  await expect(stock(page)).toContainText('in stock')
  await page.keyboard.press('Shift+Tab')
  await expect(
    page.getByRole('dialog').getByRole('button', { name: 'Watch the epics' }),
  ).toBeFocused()
  await page.keyboard.press('Enter')
  await expect(page.getByRole('complementary', { name: 'Epics' })).toBeFocused()
  await page.keyboard.press('Tab')
  await expect(network(page, 'Normal')).toBeFocused()

  const answers = mark(page, 'stock/answered')
  await expect(answers.first()).toBeAttached()
  const answersBefore = await answers.count()
  await button(page, 'Refresh').press('Enter')
  await expect.poll(() => answers.count()).toBeGreaterThan(answersBefore)
  await mark(page, 'stock/refreshClicked').press('Space')
  await page.keyboard.press('ArrowRight')
  await expect(mark(page, 'stock/refreshClicked')).not.toBeChecked()
  await expect(page.getByRole('tabpanel')).toContainText('Last heard stock/')

  await answers.last().press('Space')
  await expect(page.getByRole('tabpanel')).toContainText(/State it changed.*checkedAt \d+ → \d+/)
  await expect(page.getByRole('dialog')).toBeVisible()
})

test('opening it restarts nothing, and leaves the store list open', async ({ page }) => {
  const asked: string[] = []
  await page.goto('/')
  await finder(page).fill('lodz')
  await expect(firstOption(page)).toBeVisible()
  page.on('request', (request) => asked.push(new URL(request.url()).pathname))
  await openPanel(page)

  await expect(mark(page, 'searchStores “lodz”: answered')).toBeAttached()
  await expect(finder(page)).toBeFocused()
  await expect(firstOption(page)).toBeVisible()
  expect(asked.filter((path) => path.startsWith('/api'))).toEqual(['/api/network-lab'])
})

test('a visit that began on an ad before the panel opened replays', async ({ page, ad }) => {
  await page.goto(ad.first.path)
  await expect(stock(page)).toContainText('in stock')
  await openPanel(page)
  await button(page, 'Close').click()
  await expect(page.getByRole('dialog')).toBeHidden()
  await expectToPass(await saveAsTest(page))
})

test('the products stay in sight, at the bottom and at the side', async ({ page, ad }) => {
  await page.goto(ad.path)
  await openPanel(page)
  await expectUncovered(page, card(page, ad.first).getByText(ad.first.name))
  await button(page, 'Dock at the side').click()
  await expectUncovered(page, page.getByRole('link', { name: 'Sign in', exact: true }))
})

test("on a phone neither the button nor the panel covers the shop's controls", async ({
  page,
  ad,
}) => {
  await page.setViewportSize({ width: 360, height: 640 })
  await page.goto(ad.path)
  const launcher = (await button(page, 'Watch the epics').boundingBox())!
  const offers = (await page.getByRole('list', { name: 'Offers' }).boundingBox())!
  expect(launcher.x).toBeGreaterThanOrEqual(offers.x + offers.width)

  await card(page, ad.first).click()
  await openPanel(page)
  for (const name of ['Close', 'Refresh']) await expectUncovered(page, button(page, name))
  await expectUncovered(page, page.getByRole('link', { name: 'Sign in to reserve' }))
})

test('on a phone the toolbar takes one row', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 640 })
  await page.goto('/')
  await openPanel(page)
  await button(page, 'Pause').click()

  const first = (await button(page, 'Resume').boundingBox())!
  const last = (await button(page, 'Close the panel').boundingBox())!
  expect(last.y).toBeLessThan(first.y + first.height)
})

test('Pause holds the picture, Resume catches up, and Clear empties it', async ({ page }) => {
  await page.goto('/')
  await openPanel(page)
  await button(page, 'Clear').click()
  await expect(timeline(page).getByRole('radio')).toHaveCount(0)
  await button(page, 'Pause').click()
  await finder(page).fill('lodz')
  await expect(firstOption(page)).toBeVisible()
  await expect(timeline(page).getByRole('radio')).toHaveCount(0)
  await button(page, 'Resume').click()
  await expect(mark(page, 'storeSearch/answered')).toBeAttached()
  await button(page, 'Clear').click()
  await expect(timeline(page).getByRole('radio')).toHaveCount(0)
})

test('a bad network is for this page only, and ends with the panel', async ({
  page,
  context,
  ad,
}) => {
  await page.goto(ad.first.path)
  await openPanel(page)
  await network(page, 'Offline').check()
  await expect(stock(page)).toContainText('Retrying')
  await expect(
    timeline(page)
      .getByRole('img', { name: /^backoff/ })
      .first(),
  ).toBeAttached()

  const other = await context.newPage()
  await other.goto(ad.first.path)
  await expect(stock(other)).toContainText(/in stock.*Live/)

  await button(page, 'Close the panel').click()
  await expect(stock(page)).toContainText('Live')
})

test("a rate limit's Retry-After reaches the epic", async ({ page, ad }) => {
  await page.goto(ad.first.path)
  await openPanel(page)
  await network(page, 'Rate-limited').check()
  const retrying = mark(page, 'stock/retrying').first()
  await expect(async () => {
    await button(page, 'Refresh').click()
    await expect(retrying).toBeAttached({ timeout: 300 })
  }).toPass({ intervals: [0] })
  await retrying.press('Space')
  await expect(page.getByRole('tabpanel')).toContainText(/retryAfterMs: (\d+).*waitMs: \1/s)
})

test("Redux DevTools is given the shop's store, and sees what epics emit", async ({ page }) => {
  await page.addInitScript(() => {
    const seen: string[] = []
    const logging = (createStore) => (reducer, state) =>
      createStore((before, action) => (seen.push(action.type), reducer(before, action)), state)
    const composeWithDevTools =
      ({ name }) =>
      (...enhancers) =>
      (createStore) => {
        seen.push(name)
        return [...enhancers, logging].reduceRight((inner, enhance) => enhance(inner), createStore)
      }
    Object.assign(window, { seen, __REDUX_DEVTOOLS_EXTENSION_COMPOSE__: composeWithDevTools })
  })
  await page.goto('/')
  await finder(page).fill('lodz')
  await expect
    .poll(() => page.evaluate('seen'))
    .toEqual(expect.arrayContaining(['Epickit Market', 'storeSearch/answered']))
})
