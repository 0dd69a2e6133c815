// @vitest-environment jsdom
import { createElement, useLayoutEffect, useState } from 'react'
import { describe, expect, test } from 'vitest'
import { createServer, mount } from '../../test/mount.ts'
import { createPoller } from '../index.ts'
import { usePoll } from '../react.ts'

function setUp(options: object = { getKey: ({ id }) => id }) {
  const { requests, ask } = createServer()
  const poller = createPoller({ name: 'stock', fetch: ask, intervalMs: 3_600_000, ...options })
  const other = createPoller({ name: 'other', fetch: ask, intervalMs: 3_600_000 })
  const commits = []

  function Stock({ name, id, skip, of = poller }) {
    const { status, data } = usePoll(of, id && { id }, { skip })
    const text = `${name}:${status}${data === undefined ? '' : `=${data}`} `
    useLayoutEffect(() => void commits.push(text.trim()))
    return text
  }
  const page = mount(poller, other)
  return {
    ...page,
    poller,
    other,
    requests,
    commits,
    open: () => requests.filter(({ isOpen }) => isOpen).map(({ arg }) => arg.id),
    status: (key?) => poller.selectors.selectPoll(page.store.getState(), key).status,
    /** Takes each component's props, by its name. */
    show: (components = {}) =>
      page.show(
        ...Object.entries(components).map(([name, props]) =>
          createElement(Stock, { key: name, name, ...props }),
        ),
      ),
  }
}

test('one component makes one request, and renders once for each change of its poll', async () => {
  const { show, requests, commits, dispatch, other, text } = setUp()
  await show({ a: { id: 'pear' } })
  expect(requests.map(({ arg }) => arg)).toEqual([{ id: 'pear' }])
  commits.length = 0

  await requests[0].answer(4)
  await dispatch(other.actions.started({ id: 'unrelated' }))
  await requests[1].answer(9)

  expect(commits).toEqual(['a:polling=4'])
  expect(text()).toBe('a:polling=4 ')
})

test('components share a key until the last of them leaves', async () => {
  const { show, requests, open, status, text } = setUp()
  await show({ a: { id: 'pear' } })
  await show({ a: { id: 'pear' }, b: { id: 'pear' }, c: { id: 'fig' } })
  await show({ b: { id: 'pear' }, c: { id: 'fig' } })
  expect(open()).toEqual(['pear', 'fig'])

  await requests[0].answer(4)
  await show({ b: { id: 'pear' }, d: { id: 'pear' } })
  expect(text()).toBe('b:polling=4 d:polling=4 ')
  expect([open(), status('fig')]).toEqual([[], 'stopped'])

  await show()
  expect([requests.length, status('pear')]).toEqual([2, 'stopped'])
})

test('a component that takes the place of another takes over its poll', async () => {
  const { show, requests, open } = setUp()
  await show({ a: { id: 'pear' } })
  await show({ b: { id: 'pear' } })

  expect([requests.length, open()]).toEqual([1, ['pear']])
})

test.each([
  ['with', undefined],
  ['without', {}],
])(
  "%s getKey, another arg cancels the request, and never shows the old arg's data",
  async (_, options) => {
    const { show, requests, open, commits } = setUp(options)
    await show({ a: { id: 'pear' } })
    await show({ a: { id: 'fig' } })
    expect(open()).toEqual(['fig'])

    await requests[1].answer(4)
    commits.length = 0
    await show({ a: { id: 'plum' } })

    expect(requests.map(({ arg }) => arg.id)).toEqual(['pear', 'fig', 'plum'])
    expect(commits).toEqual(['a:idle', 'a:polling'])
  },
)

test('without getKey, a second arg waits until the first is no longer wanted', async () => {
  const { show, requests, open, text } = setUp({})
  await show({ a: { id: 'pear' }, b: { id: 'fig' } })
  await requests[0].answer(4)
  expect(text()).toBe('a:polling=4 b:idle ')

  await show({ b: { id: 'fig' } })
  expect([requests.length, open()]).toEqual([2, ['fig']])
})

test('skip asks for nothing, not even a key, and lets go of a running poll', async () => {
  const { show, requests, status, text } = setUp()
  await show({ a: { skip: true } })
  expect(requests).toEqual([])

  await show({ a: { id: 'pear' } })
  await show({ a: { id: 'pear', skip: true } })
  expect([requests.length, status('pear'), text()]).toEqual([1, 'stopped', 'a:idle '])
})

test('a poll that is done stays so for a newcomer, and runs again after all have left', async () => {
  const { show, requests, text, status } = setUp({ until: (left) => left === 0 })
  await show({ a: { id: 'pear' } })
  await requests[0].answer(0)
  await show({ a: { id: 'pear' }, b: { id: 'pear' } })
  expect([requests.length, text()]).toEqual([1, 'a:done=0 b:done=0 '])

  await show()
  expect(status()).toBe('done')
  await show({ a: { id: 'pear' } })
  expect([requests.length, text()]).toEqual([2, 'a:polling=0 '])
})

test('a poll that is already running is joined, not restarted', async () => {
  const { show, requests, dispatch, poller } = setUp()
  await dispatch(poller.actions.started({ id: 'pear' }))
  await show({ a: { id: 'pear' } })

  expect(requests).toHaveLength(1)
})

test("the app's own stop holds, but a poll that is forgotten starts again, once", async () => {
  const { show, requests, open, dispatch, poller } = setUp()
  const both = { a: { id: 'pear' }, b: { id: 'pear' } }
  await show(both)
  await dispatch(poller.actions.stopped())
  await show(both)
  expect(open()).toEqual([])

  await dispatch({ type: 'signedOut' })
  expect([requests.length, open()]).toEqual([2, ['pear']])
})

test('two pollers and two stores share nothing', async () => {
  const { show, open, other, poller } = setUp({})
  const elsewhere = mount(poller)
  const Elsewhere = () => usePoll(poller, { id: 'pear' }).status
  await show({ a: { id: 'pear' }, b: { id: 'fig', of: other } })
  await elsewhere.show(createElement(Elsewhere, { key: 1 }))
  expect(open()).toEqual(['pear', 'fig', 'pear'])

  await show({ b: { id: 'fig', of: other } })
  expect(open()).toEqual(['fig', 'pear'])
})

describe.each([
  ['with', { getKey: ({ id }) => id }],
  ['without', {}],
])('a function in the arg, %s getKey,', (_how, options) => {
  function setUpJob(argOf) {
    const { requests, ask } = createServer()
    const job = createPoller({ name: 'job', fetch: ask, intervalMs: 3_600_000, ...options })
    const Job = (props) => `${usePoll(job, argOf(props)).data}`
    const page = mount(job)
    return {
      ...page,
      page,
      job,
      Job,
      requests,
      show: (props) => page.show(createElement(Job, { key: 1, ...props })),
    }
  }

  test('starts one poll if it is written inline, and is called as it was last written', async () => {
    const { show, requests, text, store, dispatch, job } = setUpJob(({ id, token }) => ({
      id,
      getToken: () => token,
      steps: [{ sign: (what) => `${what} ${token}` }],
    }))
    await show({ id: 7, token: 'old' })
    await requests[0].answer('queued')
    expect(requests[0].arg.getToken()).toBe('old')
    await show({ id: 7, token: 'new' })

    expect([requests.length, text()]).toEqual([1, 'queued'])
    const polled = job.selectors.selectPolledArg(store.getState(), 7)
    await dispatch(job.actions.started(polled))
    expect(requests[1].arg.getToken()).toBe('new')
    expect(requests[1].arg.steps[0].sign('with')).toBe('with new')

    await show({ id: 8, token: 'new' })
    expect(requests.map(({ arg }) => arg.id)).toEqual([7, 7, 8])
  })

  test('reaches `fetch` as the very same function', async () => {
    const load = () => 'data'
    const { show, requests } = setUpJob(() => ({ id: 7, load }))
    await show({})

    expect(requests[0].arg.load).toBe(load)
  })

  test('starts the poll again if it has lasted and then changes, and keeps its members', async () => {
    const { show, requests, text } = setUpJob(({ load }) => ({ id: 7, load }))
    const loaderOf = (name) => Object.assign(() => name, { label: name })
    await show({ load: loaderOf('mine') })
    await requests[0].answer('my data')
    await show({ load: loaderOf('all') })

    expect([requests.length, text()]).toEqual([2, 'undefined'])
    expect([requests[1].arg.load(), requests[1].arg.load.label]).toEqual(['all', 'all'])
  })

  test('that two components share starts one poll for both', async () => {
    const load = () => 'all'
    const { page, Job, requests, text } = setUpJob(() => ({ id: 7, load }))
    await page.show(createElement(Job, { key: 1 }), createElement(Job, { key: 2 }))
    await requests[0].answer('x')

    expect([requests.length, text()]).toEqual([1, 'xx'])
  })

  test('that two components began by sharing is never swapped for one by the other', async () => {
    const shared = () => 'shared'
    const { page, Job, requests } = setUpJob(({ id, load }) => ({ id, load }))
    // This one gives `shared` only until its first commit.
    function Fickle() {
      const [load, setLoad] = useState(() => shared)
      useLayoutEffect(() => setLoad(() => () => 'own'), [])
      return createElement(Job, { id: 8, load })
    }
    await page.show(createElement(Job, { key: 1, id: 7, load: shared }))
    await page.show(
      createElement(Job, { key: 1, id: 7, load: shared }),
      createElement(Fickle, { key: 2 }),
    )

    expect([requests[0].arg.id, requests[0].arg.load()]).toEqual([7, 'shared'])
  })

  test('joins a poll that the app started with the same function', async () => {
    const load = () => 'all'
    const { show, requests, dispatch, job } = setUpJob(() => ({ id: 7, load }))
    await dispatch(job.actions.started({ id: 7, load }))
    await show({})

    expect(requests).toHaveLength(1)
  })

  test('is that of the component that takes its place, which starts the poll again', async () => {
    const { show, requests } = setUpJob(({ token }) => ({ id: 7, getToken: () => token }))
    await show({ token: 'first' })
    await show({ key: 2, token: 'second' })

    expect(requests.map(({ arg, isOpen }) => [arg.getToken(), isOpen])).toEqual([
      ['first', false],
      ['second', true],
    ])
  })

  test("that comes as a parent's inline prop keeps its poll when it is wrapped", async () => {
    const { show, requests, store, job } = setUpJob(({ getToken }) => ({
      id: 7,
      getToken: () => getToken(),
    }))
    await show({ getToken: () => 'old' })
    await requests[0].answer('queued')
    await show({ getToken: () => 'new' })

    expect(requests).toHaveLength(1)
    expect(job.selectors.selectPolledArg(store.getState(), 7).getToken()).toBe('new')
  })

  test('leaves the rest of the arg as it is, even a part that holds itself', async () => {
    const loop: any = {}
    loop.self = loop
    const { show, requests } = setUpJob(() => ({ id: 7, loop, getToken: () => '' }))
    await show({})

    expect(requests).toHaveLength(1)
    expect(requests[0].arg.loop).toBe(loop)
  })
})
