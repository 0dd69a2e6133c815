import { createBrowserRouter, type DataRouter } from 'react-router'
import type { Features } from './combineFeatures.ts'
import { Layout } from './layout/Layout.tsx'
import { CrashPage } from './pages/CrashPage.tsx'
import { HomePage } from './pages/HomePage.tsx'
import { NotFoundPage } from './pages/NotFoundPage.tsx'
import { OrdersPage } from './pages/OrdersPage.tsx'

interface Options {
  addFeatures: (features: Features) => void
}

const hydrateFallbackElement = <progress className="page-progress" aria-label="Loading the page" />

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
          hydrateFallbackElement,
          async lazy() {
            const [{ AdPage }, { adFeatures }] = await Promise.all([
              import('./pages/AdPage.tsx'),
              import('./adFeatures.ts'),
            ])
            addFeatures(adFeatures)
            return { Component: AdPage }
          },
        },
        {
          path: 'learn/:recipe?',
          hydrateFallbackElement,
          lazy: async () => ({ Component: (await import('../learn/LearnPage.tsx')).LearnPage }),
        },
        { path: '*', Component: NotFoundPage },
      ],
    },
  ])
}
