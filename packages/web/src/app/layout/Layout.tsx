import './layout.css'
import { useEffect, useRef, type ReactNode } from 'react'
import { Link, Outlet, useLocation, useNavigation, useParams } from 'react-router'
import { OrdersLink } from '../../features/orders/OrdersLink.tsx'
import { AccountMenu } from '../../features/session/AccountMenu.tsx'
import { Footer } from './Footer.tsx'
import { ignoreStrayClicks } from './ignoreStrayClicks.ts'

export function Layout(): ReactNode {
  const { pathname } = useLocation()
  // An ad is the same page with or without a dialog over it.
  const page = useParams().storeId ?? pathname
  const shownPage = useRef(page)
  const main = useRef<HTMLElement>(null)
  const isLoading = useNavigation().state === 'loading'

  useEffect(ignoreStrayClicks, [])

  // What a full page load would do for scrolling and for screen readers.
  useEffect(() => {
    if (shownPage.current === page) return
    shownPage.current = page
    main.current?.focus({ preventScroll: true })
    window.scrollTo(0, 0)
  }, [page])

  return (
    <div className="layout">
      {isLoading && <progress className="page-progress" aria-label="Loading the page" />}
      <header className="site-header">
        <div className="column">
          <Link className="logo" to="/">
            <span aria-hidden="true">🥕</span> Epickit Market
          </Link>
          <AccountMenu>
            <OrdersLink />
          </AccountMenu>
        </div>
      </header>
      <main ref={main} tabIndex={-1}>
        <Outlet />
      </main>
      <Footer />
    </div>
  )
}
