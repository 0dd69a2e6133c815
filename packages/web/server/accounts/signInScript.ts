/**
 * Runs in the browser. The forms work without it; with it, leaving one takes it out of Back's way,
 * and the email goes along to the other form.
 */
export const signInScript = `
const form = document.querySelector('form')
const problem = document.querySelector('#problem')
let busy = false

// Goes back to the page if it lies behind the form. Loading it anew would put it in the history twice.
function leaveFor(path) {
  const [url, returnUrl] = [path, form.returnTo.value].map((it) => new URL(it, location).href)
  const behind = (steps) => window.navigation?.entries()[navigation.currentEntry?.index - steps]?.url

  // The form may stay ahead in the history, where Forward would fill it in for the next visitor.
  form.email.value = form.password.value = ''
  if (behind(1) === url) return history.back()
  // "Not now" leads to the ad, and the dialog that the visitor came from must not stay behind it.
  if (behind(1) === returnUrl && behind(2) === url) return history.go(-2)
  if (behind(1) === returnUrl && askShopToReplaceWith(url)) return history.back()
  location.replace(url)
}

function askShopToReplaceWith(url) {
  try {
    sessionStorage.setItem('epickit:declinedTo', JSON.stringify(url))
    return true
  } catch {
    return false
  }
}

form.addEventListener('submit', async (event) => {
  event.preventDefault()
  if (busy) return
  busy = true
  problem.textContent = ''
  try {
    const body = new URLSearchParams(new FormData(form))
    const response = await fetch(form.action, { method: 'POST', body, redirect: 'manual' })
    if (response.type === 'opaqueredirect') return leaveFor(body.get('returnTo'))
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
    if (link.id === 'other-form') location.replace(link.href)
    else leaveFor(link.href)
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
