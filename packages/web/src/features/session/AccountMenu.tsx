import { useState, type ReactNode } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import type { User } from '../../../shared/api.ts'
import { Problem } from '../../ground/ui/Problem.tsx'
import { SignInLink } from '../../ground/ui/SignInLink.tsx'
import { SessionNotice } from './SessionNotice.tsx'
import { selectSession, sessionSlice } from './sessionSlice.ts'

/** The children are shown to members only. */
export function AccountMenu({ children }: { children: ReactNode }): ReactNode {
  const dispatch = useDispatch()
  const { auth, user, signOutError } = useSelector(selectSession)
  const [leaver, setLeaver] = useState<User>()

  function signOut(): void {
    setLeaver(user)
    dispatch(sessionSlice.actions.signOutClicked())
  }

  if (auth === 'unknown') return null
  return (
    <>
      <nav className="account" aria-label="Account">
        {user ? (
          <>
            <span className="email">{user.email}</span>
            {children}
            <button className="button small quiet" onClick={signOut}>
              Sign out
            </button>
          </>
        ) : (
          <SignInLink className="button small">Sign in</SignInLink>
        )}
      </nav>
      {signOutError && <Problem error={signOutError} onRetry={signOut} />}
      <SessionNotice user={user} leaver={leaver} />
    </>
  )
}
