/**
 * The address of the sign-in form, a page of the server's own.
 *
 * Go there with `location.replace` when a guarded link sends the visitor, so that Back does not land
 * on that link and bounce forward again. Signing in leads to `returnTo`, and "Not now" to `returnTo`
 * less any `/products/:productId`. The form goes back to that page, or else gives it its own entry.
 *
 * @param returnTo A path with its query and hash.
 */
export function signInPath(returnTo: string, mode: 'sign-in' | 'register' = 'sign-in'): string {
  return `/${mode}?${new URLSearchParams({ returnTo }).toString()}`
}
