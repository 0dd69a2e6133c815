import { html, raw } from 'hono/html'
import { signInPath } from '../../shared/signInPath.ts'
import { MIN_PASSWORD_LENGTH } from './credentials.ts'
import { declinePath } from './declinePath.ts'
import { reasonToSignIn } from './reasonToSignIn.ts'
import { signInStyle } from './signInStyle.ts'

export type Mode = 'sign-in' | 'register'

interface Form {
  mode: Mode
  /** Already checked by `safeReturnPath`. */
  returnTo: string
  styleSheets: string[]
  email?: string
  problem?: string
}

const SHOP_NAME = 'Epickit Market'

const WORDING = {
  'sign-in': {
    title: 'Sign in',
    autocomplete: 'current-password',
    other: { mode: 'register', question: 'New here?', link: 'Create an account' },
  },
  register: {
    title: 'Create account',
    autocomplete: 'new-password',
    other: { mode: 'sign-in', question: 'Already a member?', link: 'Sign in' },
  },
} as const

/** The `html` tag escapes every value, so what a visitor typed stays text. */
export function signInPage(form: Form): ReturnType<typeof html> {
  const { mode, returnTo, styleSheets, email, problem } = form
  const { title, autocomplete, other } = WORDING[mode]
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · ${SHOP_NAME}</title>
        <link rel="icon" href="/favicon.svg" type="image/svg+xml" />
        ${styleSheets.map((url) => html`<link rel="stylesheet" href="${url}" />`)}
        ${raw(`<style>${signInStyle}</style>`)}
        <script src="/sign-in.js" type="module"></script>
      </head>
      <body class="layout">
        <header class="site-header">
          <div class="column">
            <a class="logo" href="/"><span aria-hidden="true">🥕</span> ${SHOP_NAME}</a>
          </div>
        </header>
        <main class="sign-in">
          <h1>${title}</h1>
          <p>${reasonToSignIn(returnTo)}</p>
          <div id="problem" class="problem" role="alert">${problem}</div>
          <form method="post" action="/${mode}">
            <input type="hidden" name="returnTo" value="${returnTo}" />
            <label for="email">Email</label>
            <input
              id="email"
              name="email"
              type="email"
              value="${email}"
              autocomplete="username"
              required
              autofocus
            />
            <label for="password">Password</label>
            <input
              id="password"
              name="password"
              type="password"
              autocomplete="${autocomplete}"
              minlength="${MIN_PASSWORD_LENGTH}"
              aria-describedby="hint"
              required
            />
            <p id="hint">At least ${MIN_PASSWORD_LENGTH} characters.</p>
            <button class="button primary">${title}</button>
          </form>
          <p class="other">
            ${other.question}
            <a id="other-form" href="${signInPath(returnTo, other.mode)}" data-replace
              >${other.link}</a
            >
          </p>
          <p class="other"><a href="${declinePath(returnTo)}" data-replace>Not now</a></p>
        </main>
        <footer class="site-footer">
          <p class="column">This is a sample shop. It sends no email, so any address will do.</p>
        </footer>
      </body>
    </html>`
}
