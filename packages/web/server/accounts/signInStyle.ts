/** What the forms add to the shop's own style sheets. */
export const signInStyle = `
.sign-in {
  align-self: start; width: min(100% - 2rem, 27rem); margin: clamp(1rem, 6vh, 3rem) auto 0;
  padding: clamp(1.25rem, 6vw, 2rem); border-radius: 1.25rem;
  background: var(--card); box-shadow: var(--shadow);
}
h1 { font-size: 1.75rem; font-weight: 850 }
.sign-in p { margin-top: 0.5rem; color: var(--muted) }
.sign-in a { display: inline-block; padding: 0.25rem 0; font-weight: 650 }
label { display: block; margin: 1rem 0 0.25rem; font-weight: 750 }
input {
  width: 100%; height: 3rem; padding: 0 1rem;
  border: 1px solid var(--control-line); border-radius: 2rem; background: var(--card);
}
form .button { width: 100%; margin: 1.25rem 0 0.5rem }
.other { text-align: center }
#hint { font-size: 0.875rem }
#problem { margin-top: 1rem }
#problem:empty { margin: 0; padding: 0 }
`
