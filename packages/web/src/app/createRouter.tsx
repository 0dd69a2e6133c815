import { createBrowserRouter, type DataRouter } from 'react-router'
import { OrdersPage } from '../orders/OrdersPage.tsx'
import { HomePage } from '../storeFinder/HomePage.tsx'
import { CrashPage } from './CrashPage.tsx'
import { Layout } from './Layout.tsx'
import { NotFoundPage } from './NotFoundPage.tsx'
import type { Features } from './types.ts'

interface Options {
  addFeatures: (features: Features) => void
}

export function createRouter({ addFeatures }: Options): DataRouter {
  import.meta.hot?.accept('./adFeatures.ts', (edited) => {
    if (edited) addFeatures(edited.adFeatures as Features)
  })

  return createBrowserRouter([
    {
      Component: Layout,
      ErrorBoundary: CrashPage,
      children: [
        { index: true, Component: HomePage },
        { path: 'orders', Component: OrdersPage },
        {
          path: 'stores/:storeId',
          // The product's dialog is the deep link's to open, so its route shows nothing more.
          children: [{ path: 'products/:productId', element: null }],
          hydrateFallbackElement: (
            <progress className="page-progress" aria-label="Loading the page" />
          ),
          async lazy() {
            const [{ AdPage }, { adFeatures }] = await Promise.all([
              import('../ad/AdPage.tsx'),
              import('./adFeatures.ts'),
            ])
            addFeatures(adFeatures)
            return { Component: AdPage }
          },
        },
        { path: '*', Component: NotFoundPage },
      ],
    },
  ])
}
