import { useState, type ReactNode } from 'react'
import { createPortal } from 'react-dom'
import type { User } from '../../../shared/api.ts'
import { SignInLink } from '../../ground/ui/SignInLink.tsx'

/** Tells a member that their session is over, unless they are the `leaver`, who asked for that. */
export function SessionNotice({ user, leaver }: { user?: User; leaver?: User }): ReactNode {
  const [member, setMember] = useState(user)
  if (member !== user && (!member || member === leaver || member.email === user?.email)) {
    setMember(user)
  }
  if (member === user) return null

  // An open dialog makes the rest of the page inert, all but React Aria's top layer.
  return createPortal(
    <div className="problem session-notice" data-react-aria-top-layer>
      <p role="alert">
        {user
          ? `Another window has signed in as ${user.email}, so this one has too.`
          : 'Your session has ended.'}
      </p>
      {!user && <SignInLink className="button small">Sign in again</SignInLink>}
      <button className="button small" onClick={() => setMember(user)}>
        OK
      </button>
    </div>,
    document.body,
  )
}
