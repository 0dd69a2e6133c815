import { useDeepLink } from '@epickit/core-epics/react'
import type { ReactNode } from 'react'
import { Heading } from 'react-aria-components'
import type { ProductRef } from '../../ground/api/createApi.ts'
import { describeFailure } from '../../ground/api/describeFailure.ts'
import { Notice } from '../../ground/ui/Notice.tsx'
import { SignInLink } from '../../ground/ui/SignInLink.tsx'
import { productLink } from './productLink.ts'

/** The dialog's views for a link that has no product to show, or none yet. */
export function LinkProgress({ target }: { target: ProductRef }): ReactNode {
  const { status, error, linkOpened, closed } = useDeepLink(productLink)

  if (error) {
    return (
      <Notice emoji="🛒" heading={<Heading slot="title">This offer did not load</Heading>}>
        <p>{describeFailure(error)}</p>
        <button className="button primary" onClick={() => linkOpened(target)}>
          Try again
        </button>
      </Notice>
    )
  }
  if (status === 'notFound') {
    return (
      <Notice emoji="🔎" heading={<Heading slot="title">Not in this ad</Heading>}>
        <p>This store has no such offer this week.</p>
        <button className="button primary" onClick={closed}>
          See what it has
        </button>
      </Notice>
    )
  }
  if (status === 'signInRequired') {
    return (
      <Notice emoji="🔑" heading={<Heading slot="title">For members only</Heading>}>
        <p>We are taking you to sign in, and will bring you back here.</p>
        <SignInLink className="button primary">Sign in</SignInLink>
      </Notice>
    )
  }
  return (
    <div className="notice">
      <Heading slot="title" className="stalled">
        Finding this offer…
      </Heading>
    </div>
  )
}
