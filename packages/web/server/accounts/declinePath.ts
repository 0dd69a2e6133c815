import { safeReturnPath } from '@epickit/core-epics'

/**
 * Where "Not now" leads: the page behind the product's dialog, with its query and hash. The dialog
 * itself would ask for sign-in again.
 */
export function declinePath(returnTo: string): string {
  if (/^\/(sign-in|register)([?#]|$)/.test(returnTo)) return '/'
  return safeReturnPath(returnTo.replace(/^(\/stores\/[^/?#]+)\/[^?#]*/i, '$1'))
}
