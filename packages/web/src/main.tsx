import '@fontsource-variable/figtree/index.css'
import './ground/ui/base.css'
import { browserEnvironment, dataRouterHistory } from '@epickit/core-epics'
import { createDevtools, type Devtools } from '@epickit/devtools'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { RouterProvider } from 'react-router/dom'
import { baseFeatures } from './app/baseFeatures.ts'
import type { Features } from './app/combineFeatures.ts'
import { createRouter } from './app/createRouter.tsx'
import { createShop } from './app/createShop.ts'
import { makeRoom } from './app/panel/makeRoom.ts'
import { createBrowser } from './ground/address/createBrowser.ts'
import { prepareHistory } from './ground/address/prepareHistory.ts'
import { createApi } from './ground/api/createApi.ts'
import { browserOutbox } from './ground/storage/browserOutbox.ts'
import type { Dependencies } from './ground/types.ts'
import { OpenPanelContext } from './ground/ui/OpenPanelContext.ts'

prepareHistory()

const extraHeaders = new Headers()
const devtools: Devtools = createDevtools({
  secrets: /email/,
  ignore: /network-lab/,
  async extras() {
    const { shopExtras } = await import('./app/panel/shopExtras.tsx')
    return shopExtras(shop, devtools, extraHeaders)
  },
})
const router = createRouter({ addFeatures: (features) => shop.add(features) })
const dependencies: Dependencies = {
  api: createApi(extraHeaders),
  history: dataRouterHistory(router),
  browser: createBrowser(),
  environment: browserEnvironment(),
  outbox: browserOutbox(),
}
const shop = createShop(baseFeatures, dependencies, devtools.watch)
devtools.mount({ onResize: makeRoom })

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <OpenPanelContext value={devtools.open}>
      <Provider store={shop.store}>
        <RouterProvider router={router} />
      </Provider>
    </OpenPanelContext>
  </StrictMode>,
)

import.meta.hot?.accept('./app/baseFeatures.ts', (edited) => {
  if (edited) shop.add(edited.baseFeatures as Features)
})
