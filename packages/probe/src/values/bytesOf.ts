import { isObject, tagOf } from './kinds.ts'

type Pull = (take: (status: number, chunk?: ArrayBuffer) => void) => void

/** What Node and jsdom keep inside a Blob, whose public ways in are all asynchronous. */
interface Insides {
  getReader?: () => { pull: Pull }
  _buffer?: Uint8Array
  _bytes?: Uint8Array
}

/** The bytes of a buffer, a view of one or a Blob. Undefined for all else, and a browser's Blob. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
  if (tagOf(value).endsWith('ArrayBuffer')) return new Uint8Array(value as ArrayBuffer)
  if (!isBlob(value)) return undefined

  for (const key of Object.getOwnPropertySymbols(value)) {
    const insides = Reflect.get(value, key) as Insides | undefined
    if (!isObject(insides)) continue
    const bytes =
      insides._buffer ??
      insides._bytes ??
      (insides.getReader && read(insides.getReader(), value.size))
    if (bytes) return bytes
  }
  return undefined
}

export function isBlob(value: unknown): value is Blob {
  return ['Blob', 'File'].includes(tagOf(value))
}

function read(reader: { pull: Pull }, size: number): Uint8Array | undefined {
  const bytes = new Uint8Array(size)
  let filled = 0
  while (filled < size) {
    let hasMore = false
    reader.pull((status, chunk = new ArrayBuffer(0)) => {
      bytes.set(new Uint8Array(chunk), filled)
      filled += chunk.byteLength
      hasMore = status > 0
    })
    if (!hasMore) break
  }
  return filled === size ? bytes : undefined
}
