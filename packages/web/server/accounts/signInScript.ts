/**
 * Runs in the browser. The forms work without it; with it, leaving one replaces its history entry,
 * so that Back leads to where the visitor was before, and the email goes along to the other form.
 */
export const signInScript = `
const form = document.querySelector('form')
const problem = document.querySelector('#problem')
let busy = false

form.addEventListener('submit', async (event) => {
  event.preventDefault()
  if (busy) return
  busy = true
  problem.textContent = ''
  try {
    const body = new URLSearchParams(new FormData(form))
    const response = await fetch(form.action, { method: 'POST', body, redirect: 'manual' })
    if (response.type === 'opaqueredirect') return location.replace(body.get('returnTo'))
    const page = new DOMParser().parseFromString(await response.text(), 'text/html')
    problem.textContent = page.querySelector('#problem')?.textContent ?? 'That did not work. Try again.'
  } catch {
    problem.textContent = 'We could not reach the shop. Check your connection and try again.'
  }
  busy = false
})

for (const link of document.querySelectorAll('a[data-replace]')) {
  link.addEventListener('click', (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return
    event.preventDefault()
    location.replace(link.href)
  })
}

// By storage and not in the link, which would put the email in the logs of any proxy.
try {
  const CARRIED = 'epickit:email'
  form.email.value ||= sessionStorage.getItem(CARRIED) ?? ''
  sessionStorage.removeItem(CARRIED)
  document.querySelector('#other-form').addEventListener('click', () => {
    sessionStorage.setItem(CARRIED, form.email.value)
  })
} catch {
  // The browser forbids storage.
}

// The back/forward cache can bring the form back without asking the server who is signed in.
addEventListener('pageshow', (event) => {
  if (event.persisted) location.reload()
})
`
