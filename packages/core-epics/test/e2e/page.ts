import * as history5 from 'history'
import * as history4 from 'history4'
import { createBrowserRouter, createHashRouter } from 'react-router'
import { browserHistory, createRootEpic, dataRouterHistory, fromHistory } from '../../src/index.ts'
import { openStore } from '../openStore.ts'
import { routedApp } from '../routedApp.ts'
import { stackedApp } from '../stackedApp.ts'

// Each gives an adapter, and the way that the app itself would navigate.
const ofRouter = (router) => [dataRouterHistory(router), (url) => void router.navigate(url)]
const ofHistory = (history) => [fromHistory(history), (url) => history.push(url)]
const loader = () => new Promise((resolve) => setTimeout(resolve, 50, null))

const routers = {
  'no router': () => [browserHistory(), (url) => history.pushState(null, '', url)],
  'React Router': () =>
    ofRouter(createBrowserRouter([{ path: '*', loader }], { basename: '/app' })),
  'React Router, hash': () => ofRouter(createHashRouter([{ path: '*' }])),
  'history 5': () => ofHistory(history5.createBrowserHistory()),
  'history 5, hash': () => ofHistory(history5.createHashHistory()),
  'history 4': () => ofHistory(history4.createBrowserHistory({ basename: '/app' })),
  'history 4, hash': () => ofHistory(history4.createHashHistory()),
}

function startStacked(history) {
  const { reducer, epics, toAction, viewOf } = stackedApp()
  const { store } = openStore(reducer, createRootEpic(epics), { history })
  return {
    take: (step) => store.dispatch(toAction(step)),
    view: () => ({ url: history.current().url, shown: viewOf(store.getState()) }),
  }
}

const [adapter, navigate] = routers[(window as any).routerName]()
const start = (window as any).isStacked ? startStacked : routedApp
Object.assign(window, { app: { ...start(adapter), navigate } })
