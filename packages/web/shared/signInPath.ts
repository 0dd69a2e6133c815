/**
 * The address of the sign-in form, a page of the server's own.
 *
 * Go there with `location.replace` when a guarded link sends the visitor, so that Back does not land
 * on that link and bounce forward again. Signing in replaces the form's history entry with
 * `returnTo`. "Not now" replaces it too, with `returnTo` less any `/products/:productId`.
 *
 * @param returnTo A path with its query and hash.
 */
export function signInPath(returnTo: string, mode: 'sign-in' | 'register' = 'sign-in'): string {
  return `/${mode}?${new URLSearchParams({ returnTo }).toString()}`
}
