import { REDACTED } from '../recording/marks.ts'

/** A shorter secret is replaced only where it is the whole text, or it would match everywhere. */
const MIN_EMBEDDED_LENGTH = 6

export interface Spreader {
  inText: (text: string) => string
  inKey: (key: string) => string
}

/** Hides known secrets in the places that have no secret's name. */
export function createSpreader(secrets: string[]): Spreader {
  const forms = new Set(secrets.flatMap(partsOf).flatMap(formsOf))
  const embedded = [...forms]
    .filter(({ length }) => length >= MIN_EMBEDDED_LENGTH)
    .sort((a, b) => b.length - a.length)

  const inText: Spreader['inText'] = (text) =>
    forms.has(text)
      ? REDACTED
      : embedded.reduce((rest, secret) => rest.split(secret).join(REDACTED), text)

  // A password such as "password" or "1" is also a key that the code itself has written.
  return { inText, inKey: (key) => (/^([A-Za-z_]{1,15}|.{1,3})$/.test(key) ? key : inText(key)) }
}

/** The value in `sid=…` or `Bearer …` also travels on its own. */
function partsOf(secret: string): string[] {
  return [secret, ...(secret.match(/[= ][^\s;]{8,}/g) ?? []).map((part) => part.slice(1))]
}

/** As it stands in a form, in a URL, and in JSON. */
function formsOf(text: string): string[] {
  const inForm = new URLSearchParams({ text }).toString().slice('text='.length)
  const wellFormed = new URLSearchParams({ text }).get('text')!
  return [text, inForm, encodeURIComponent(wellFormed), JSON.stringify(text).slice(1, -1)]
}
