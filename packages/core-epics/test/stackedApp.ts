import { of } from 'rxjs'
import { bindHistory, bindSearchToUrl, createDeepLink, createSearch } from '../src/index.ts'

const parse = (url) => new URL(url, 'https://any.invalid')

function withParam(name, value, currentUrl) {
  const url = parse(currentUrl)
  if (value) url.searchParams.set(name, value)
  else url.searchParams.delete(name)
  return url.pathname + url.search
}

/** The modals `a`, `b` and `c`, which can be open at once, and the search `q`. Each is a parameter. */
export function stackedApp(linkOptions = {}) {
  const links = ['a', 'b', 'c'].map((name) =>
    createDeepLink({ name, selectData: () => true, resolve: (id) => ({ id }), ...linkOptions }),
  )
  const search = createSearch({ name: 'q', fetchPage: ({ query }) => of({ items: [query] }) })
  const bindings = [
    ...links.map((link) =>
      bindHistory(link, {
        toTarget: (url) => parse(url).searchParams.get(link.name),
        toUrl: (id, url) => withParam(link.name, id, url),
      }),
    ),
    bindSearchToUrl(search, {
      toSearch: (url) => ({ query: parse(url).searchParams.get('q') }),
      toUrl: ({ query }, url) => withParam('q', query, url),
    }),
  ]
  const features = [...links, search]

  return {
    epics: [...features.map(({ epic }) => epic), ...bindings],
    reducer: Object.fromEntries(features.map(({ name, reducer }) => [name, reducer])),
    /** The action for a step: `a=1` opens a modal, `-a` closes it, and `q=red` types. */
    toAction: (step) => {
      const [name, payload] = step.split('=')
      if (name.startsWith('-')) return { type: `${name.slice(1)}/closed` }
      return { type: name === 'q' ? 'q/queryChanged' : `${name}/linkOpened`, payload }
    },
    /** What is on show, such as `a=1 q=red`. */
    viewOf: (state) =>
      features
        .map(({ name }) => [name, state[name].target ?? state[name].text])
        .filter(([, value]) => value)
        .map((pair) => pair.join('='))
        .join(' '),
  }
}
