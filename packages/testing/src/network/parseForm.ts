export const FORM_TYPE = 'application/x-www-form-urlencoded'

/** The fields of a URL-encoded form. A name that is repeated has the list of its values. */
export function parseForm(text: string): Record<string, string | string[]> {
  const fields = new Map<string, string[]>()
  new URLSearchParams(text).forEach((value, name) => {
    if (!fields.has(name)) fields.set(name, [])
    fields.get(name)!.push(value)
  })
  return Object.fromEntries(
    [...fields].map(([name, values]) => [name, values.length > 1 ? values : values[0]!]),
  )
}
