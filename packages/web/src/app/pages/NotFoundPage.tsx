import type { ReactNode } from 'react'
import { Link } from 'react-router'
import { Notice } from '../../ground/ui/Notice.tsx'
import { PageTitle } from '../../ground/ui/PageTitle.tsx'

export function NotFoundPage({ what = 'Page' }: { what?: 'Page' | 'Store' }): ReactNode {
  const title = `${what} not found`
  return (
    <Notice emoji="🧭" heading={<h1>{title}</h1>}>
      <PageTitle>{title}</PageTitle>
      <p>There is nothing at this address. The link may be old or mistyped.</p>
      <Link className="button primary" to="/">
        Find a store
      </Link>
    </Notice>
  )
}
