/** The forms' own style sheet: they load nothing of the React app. */
export const signInStyle = `
:root {
  color-scheme: light dark;
  --page: #f7f5ef; --card: #fff; --text: #1d241f; --muted: #555f58; --line: #7d877f;
  --brand: #1b6b3c; --on-brand: #fff; --problem: #9c1c1c; --problem-fill: #fdecea;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #121613; --card: #1c221e; --text: #edf1ec; --muted: #aab5ac; --line: #7d877f;
    --brand: #7fd69f; --on-brand: #0c2214; --problem: #ffb4ab; --problem-fill: #3d1a17;
  }
}
* { box-sizing: border-box }
body {
  display: grid; grid-template-columns: minmax(0, 26rem); place-content: center; gap: 1.25rem;
  min-height: 100dvh; margin: 0; padding: 1.5rem 1rem;
  background: var(--page); color: var(--text); font: 1rem/1.5 system-ui, sans-serif;
}
header { color: var(--brand); font-size: 1.375rem; font-weight: 800; text-align: center }
main {
  padding: clamp(1.25rem, 6vw, 2rem); border-radius: 1rem;
  background: var(--card); box-shadow: 0 1px 2px #0002, 0 8px 28px #0001;
}
h1 { margin: 0; font-size: 1.625rem; line-height: 1.2 }
p { margin: 0.5rem 0 0; color: var(--muted) }
label { display: block; margin: 1rem 0 0.25rem; font-weight: 600 }
input, button { width: 100%; min-height: 2.875rem; border-radius: 0.625rem; font: inherit }
input { padding: 0 0.75rem; border: 1px solid var(--line); background: none; color: inherit }
button {
  margin: 1.5rem 0 0.5rem; border: 1px solid transparent;
  background: var(--brand); color: var(--on-brand); font-weight: 700; cursor: pointer;
}
button:hover { filter: brightness(1.1) }
a { display: inline-block; padding: 0.25rem 0; color: var(--brand); font-weight: 600 }
:focus-visible { outline: 3px solid var(--brand); outline-offset: 2px }
footer, #hint { color: var(--muted); font-size: 0.875rem }
footer, .other { text-align: center }
#problem:not(:empty) {
  margin-top: 1rem; padding: 0.625rem 0.75rem; border-radius: 0.625rem;
  background: var(--problem-fill); color: var(--problem);
}
`
