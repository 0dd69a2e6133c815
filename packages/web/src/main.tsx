import '@fontsource-variable/figtree/index.css'
import './ui/base.css'
import { browserEnvironment } from '@epickit/core-epics'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { RouterProvider } from 'react-router/dom'
import { createApi } from './api/createApi.ts'
import { baseFeatures } from './app/baseFeatures.ts'
import { createRouter } from './app/createRouter.tsx'
import { createShop } from './app/createShop.ts'
import { routerHistory } from './app/routerHistory.ts'
import type { Features } from './app/types.ts'
import { PanelHost } from './panel/PanelHost.tsx'
import { browserOutbox } from './reservations/browserOutbox.ts'

const extraHeaders = new Headers()
const router = createRouter({ addFeatures: (features) => shop.add(features) })
const shop = createShop(baseFeatures, {
  api: createApi(extraHeaders),
  history: routerHistory(router),
  browser: { leaveFor: (url) => location.replace(url) },
  environment: browserEnvironment(),
  outbox: browserOutbox(),
})

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <PanelHost shop={shop} extraHeaders={extraHeaders}>
      <Provider store={shop.store}>
        <RouterProvider router={router} />
      </Provider>
    </PanelHost>
  </StrictMode>,
)

import.meta.hot?.accept('./app/baseFeatures.ts', (edited) => {
  if (edited) shop.add(edited.baseFeatures as Features)
})
