// What the Fetch standard lets a page send.

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/
/** Latin-1, on one line. */
// eslint-disable-next-line no-control-regex -- It is those characters that are refused.
const HEADER_VALUE = /^[\x01-\x09\x0b\x0c\x0e-\xff]*$/

/** Only the oldest methods are put in capitals, so `patch` stays as it is. */
export function checkMethod(method: string): string {
  if (!TOKEN.test(method) || /^(CONNECT|TRAC[EK])$/i.test(method))
    throw new TypeError(`"${method}" is not a method that can be sent.`)
  return /^(DELETE|GET|HEAD|OPTIONS|POST|PUT)$/i.test(method) ? method.toUpperCase() : method
}

export function checkHeader(name: string, given: unknown): [name: string, value: string] {
  const value = String(given).replace(/^[\t\n\r ]+|[\t\n\r ]+$/g, '')
  if (!TOKEN.test(name)) throw new TypeError(`"${name}" is not a header's name.`)
  if (!HEADER_VALUE.test(value))
    throw new TypeError(`The header ${name} has a line break, or a character outside Latin-1.`)
  return [name, value]
}

export function isBodilessStatus(status: number): boolean {
  return [204, 205, 304].includes(status)
}

export function isBodiless(method: string): boolean {
  return method === 'GET' || method === 'HEAD'
}
