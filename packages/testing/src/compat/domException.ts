/** A `DOMException`, or an error of that name where there is none, as in Jest 27. */
export function domException(message: string, name: string): Error {
  return typeof DOMException === 'undefined'
    ? Object.assign(new Error(message), { name })
    : new DOMException(message, name)
}
