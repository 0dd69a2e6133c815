import type { ReactNode } from 'react'
import { createPath, useLocation } from 'react-router'
import { signInPath } from '../../../shared/signInPath.ts'

/** A plain link, since the form is the server's own page. It leads back to this very URL. */
export function SignInLink(props: { className: string; children: ReactNode }): ReactNode {
  return <a href={signInPath(createPath(useLocation()))} {...props} />
}
