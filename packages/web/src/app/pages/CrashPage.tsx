import type { ReactNode } from 'react'
import { Notice } from '../../ground/ui/Notice.tsx'
import { PageTitle } from '../../ground/ui/PageTitle.tsx'

/** For an error in rendering, and for a route whose code did not arrive. */
export function CrashPage(): ReactNode {
  return (
    <main>
      <PageTitle>This page did not load</PageTitle>
      <Notice emoji="🥀" heading={<h1>This page did not load</h1>}>
        <p>Check your connection, then reload it.</p>
        <button className="button primary" onClick={() => location.reload()}>
          Reload
        </button>
      </Notice>
    </main>
  )
}
