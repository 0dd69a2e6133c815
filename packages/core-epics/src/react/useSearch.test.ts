// @vitest-environment jsdom
import { createElement, useLayoutEffect } from 'react'
import { expect, test } from 'vitest'
import { createServer, mount, settle } from '../../test/mount.ts'
import { createDeepLink, createSearch } from '../index.ts'
import { useDeepLink, useSearch } from '../react.ts'

async function setUp(use) {
  const { requests, ask } = createServer()
  const search = createSearch({ name: 'search', fetchPage: ask })
  const link = createDeepLink({ name: 'link', selectData: () => 'data', resolve: ask })
  const views = []
  function View() {
    const view = use({ search, link })
    useLayoutEffect(() => void views.push(view))
    return null
  }
  const page = mount(search, link)
  const render = () => page.show(createElement(View, { key: 1 }))
  await render()
  views.splice(0, views.length - 1)
  return { ...page, search, link, requests, views, render, last: () => views.at(-1) }
}

const functionsOf = (view) => Object.entries(view).filter(([, it]) => typeof it === 'function')
const click = { target: 'a button' }

test('useSearch gives each value by its short name, and renders once for each change', async () => {
  const { views, last, requests, dispatch, link } = await setUp(({ search }) => useSearch(search))
  await settle(() => last().queryChanged(' pear '))
  await settle(() => last().submitted())
  await requests[0].answer({ items: ['a pear'], nextCursor: '2', total: 9 })
  await dispatch(link.actions.linkOpened('elsewhere'))

  expect(views.map(({ status }) => status)).toEqual(['idle', 'loading', 'success'])
  expect(requests.map(({ arg }) => arg)).toEqual([{ query: 'pear', filters: {} }, 'elsewhere'])
  expect(last()).toMatchObject({
    text: ' pear ',
    query: 'pear',
    filters: {},
    items: ['a pear'],
    isStale: false,
    total: 9,
    hasMore: true,
    isLoadingMore: false,
    error: undefined,
  })
})

test('its functions never change, and nor does the whole while the values stay', async () => {
  const { views, last, render } = await setUp(({ search }) => useSearch(search))
  await render()
  expect(views[1]).toBe(views[0])

  await settle(() => last().queryChanged('p'))
  expect(functionsOf(last())).toEqual(functionsOf(views[0]))
})

test("each function dispatches its action, and a click's event goes into none", async () => {
  const { last, actions, search } = await setUp(({ search }) => useSearch(search))
  const payloads = {
    queryChanged: 'p',
    filtersChanged: { aisle: 1 },
    searched: { query: 'q', filters: {} },
    itemChanged: 'a pear',
    itemRemoved: 7,
  }
  const inputs = [
    ...Object.keys(payloads),
    'submitted',
    'refreshed',
    'revalidated',
    'nextPageRequested',
    'cleared',
  ]
  actions.length = 0
  for (const name of inputs) await settle(() => last()[name](payloads[name] ?? click))

  expect(actions).toEqual(inputs.map((name) => search.actions[name](payloads[name])))
  expect(new Set(functionsOf(last()).map(([name]) => name))).toEqual(new Set(inputs))
})

test('useDeepLink follows a link from opening to closing', async () => {
  const { views, last, requests, actions, link } = await setUp(({ link }) => useDeepLink(link))
  await settle(() => last().linkOpened(7))
  await requests[0].answer('an item')
  await settle(() => last().itemChanged('a saved item'))
  await settle(() => last().closed(click))

  expect(views).toMatchObject([
    { status: 'closed', target: undefined, item: undefined, error: undefined },
    { status: 'waiting', target: 7 },
    { status: 'open', target: 7, item: 'an item' },
    { status: 'open', target: 7, item: 'a saved item' },
    { status: 'closed', target: undefined },
  ])
  expect(actions.at(-1)).toEqual(link.actions.closed())
  expect(requests).toHaveLength(1)
  expect(functionsOf(last())).toEqual(functionsOf(views[0]))
})
