import { simulate } from '@epickit/testing'
import { combineEpics } from 'redux-observable'
import { ignoreElements, map, merge, tap } from 'rxjs'
import { describe, expect, test } from 'vitest'
import { fakeHistory } from '../../test/fakeHistory.ts'
import { merged, restored, wiped, withRestore } from '../../test/withRestore.ts'
import { bindHistory, createDeepLink, createRootEpic, ofAction } from '../index.ts'

const makeLink = (name, options = {}) =>
  createDeepLink({ name, selectData: () => true, resolve: (id: any) => ({ id }), ...options })
const { linkOpened, closed } = makeLink('p').actions
const cartOpened = makeLink('cart').actions.linkOpened
const pushed = (url) => ({ type: 'pushed', url })
const replaced = (url) => ({ type: 'replaced', url })
const wentBack = () => ({ type: 'wentBack' })
const wentForward = () => ({ type: 'wentForward' })

const urlsOf = (name) => ({
  toTarget(url) {
    const id = new RegExp(`^/${name}/([^/?#]+)`).exec(url)?.[1]
    return id ? decodeURIComponent(id) : null
  },
  toUrl: (id) => (id === undefined ? '/' : `/${name}/${encodeURIComponent(id)}`),
})

/** The app's own code: it navigates, and answers a link's actions at once with one of its own. */
const appEpic = (action$, _state$, { history }) =>
  merge(
    action$.pipe(
      tap(({ type, url }) => {
        if (type === 'pushed') history.push(url)
        if (type === 'replaced') history.replace(url, history.current().state)
        if (type === 'wentBack') history.back()
        if (type === 'wentForward') history.forward()
      }),
      ignoreElements(),
    ),
    action$.pipe(
      ofAction(linkOpened, closed),
      map(() => ({ type: 'pageViewed' })),
    ),
  )

describe.each([
  ['combineEpics', combineEpics],
  ['the root epic', createRootEpic],
])('under %s', (_name, combine: any) => {
  function visit(firstUrl, input, { urls = urlsOf('p'), options = {}, router = {} }: any = {}) {
    const [link, cart] = [makeLink('p', options), makeLink('cart')]
    const history = fakeHistory(firstUrl, router)
    const run = simulate<any>({
      epic: combine(
        appEpic,
        link.epic,
        cart.epic,
        bindHistory(link, urls),
        bindHistory(cart, urlsOf('cart')),
      ),
      reducer: withRestore({ p: link.reducer, cart: cart.reducer }),
      dependencies: { history },
      input,
    })
    return [
      history.stack(),
      link.selectors.selectTarget(run.state),
      cart.selectors.selectTarget(run.state),
    ]
  }
  const open = [0, linkOpened(7)]
  const close = [100, closed()]
  const none = undefined

  test.each([
    ['in the same handler', [close, [100, pushed('/checkout')]]],
    ['first', [[100, pushed('/checkout')], close]],
    ['while Back is under way', [close, [105, pushed('/checkout')]]],
  ])('an app that closes the modal and navigates %s ends where it went', (_when, input) => {
    expect(visit('/', [open, ...input])).toEqual(['/ /p/7 [/checkout]', none, none])
  })

  test('a change of query in the handler that closes is kept', () => {
    const urls = {
      ...urlsOf('p'),
      toUrl: (id, url) => urlsOf('p').toUrl(id) + (/\?.*/.exec(url)?.[0] ?? ''),
    }

    expect(visit('/', [open, close, [100, replaced('/p/7?q=1')]], { urls })).toEqual([
      '/ [/?q=1]',
      none,
      none,
    ])
  })

  test.each([100, 105])(
    "another link's modal, opened at %i ms, takes the closed one's place",
    (at) => {
      expect(visit('/', [open, close, [at, cartOpened('c')]])).toEqual(['/ [/cart/c]', none, 'c'])
    },
  )

  test('and closing that one at once leads to the page', () => {
    const input = [open, close, [100, cartOpened('c')], [120, { type: 'cart/closed' }]]

    expect(visit('/', input)).toEqual(['[/] /cart/c', none, none])
  })

  test.each([7, 'red-wine', '100%', 'a/b é'])(
    'the id %j stays as it is, through Back and Forward',
    (id) => {
      const input = [
        [0, linkOpened(1)],
        [50, linkOpened(id)],
        [100, wentBack()],
        [200, wentForward()],
      ]

      expect(visit('/', input.slice(0, 2))[1]).toBe(id)
      expect(visit('/', input)[1]).toBe(id)
    },
  )

  test('so does one that toTarget cuts short, or that only the browser encodes', () => {
    const urls = { toTarget: (url) => /^\/p\/([\w%]+)/.exec(url)?.[1], toUrl: (id) => `/p/${id}` }

    for (const id of ['red-wine', 'łódź']) {
      expect(visit('/', [[0, linkOpened(id)]], { urls, router: { encode: encodeURI } })[1]).toBe(id)
    }
  })

  test('a URL that toTarget throws on names nothing, and the binding lives on', () => {
    expect(visit('/p/100%', [])).toEqual(['[/p/100%]', none, none])
    expect(visit('/p/100%', [[100, pushed('/p/8')]])[1]).toBe('8')
  })

  test('closing goes back over the entries that fragment links have made', () => {
    const input = [open, [10, pushed('/p/7#a')], [20, pushed('/p/7#b')], close]

    expect(visit('/', input)).toEqual(['[/] /p/7 /p/7#a /p/7#b', none, none])
  })

  test('closing a modal that the visitor has moved on to stays on its page', () => {
    expect(visit('/', [open, [10, pushed('/p/8')], close])[0]).toBe('/ /p/7 [/]')
  })

  test('a slow router is waited for, and the closed modal stays closed', () => {
    const router = { pushMs: 3000, backMs: 3000, tellsOfMoves: true }

    expect(visit('/', [open], { router })).toEqual(['/ [/p/7]', 7, none])
    expect(visit('/', [open, close], { router })).toEqual(['[/] /p/7', none, none])
    expect(visit('/', [open, [4000, pushed('/checkout')], [4000, closed()]], { router })[0]).toBe(
      '/ /p/7 [/checkout]',
    )
  })

  describe.each([restored, merged])('a restored state (%#)', (restore) => {
    const other = makeLink('p').reducer(undefined, linkOpened('3'))
    const options = { whileBusy: 'ignore', selectData: () => undefined }

    test.each([{ status: 'closed' }, other])('that is $status yields to the URL', (p) => {
      for (const more of [{}, { options }]) {
        expect(visit('/p/7', [[50, restore({ p })]], more)).toEqual(['[/p/7]', '7', none])
        expect(visit('/', [[50, restore({ p })]], more)).toEqual(['[/]', none, none])
      }
    })
  })

  test("a root reducer's reset closes the modal, as resetOn does", () => {
    expect(visit('/', [open, [100, wiped()]])).toEqual(['[/] /p/7', none, none])
  })
})
