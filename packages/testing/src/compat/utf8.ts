import { nodeModule } from './nodeModule.ts'

// Jest's jsdom has neither class.
const codecs = (): typeof globalThis => nodeModule('util') ?? globalThis

export function toBytes(content: string | Uint8Array): Uint8Array<ArrayBuffer> {
  // A copy, in the test's own realm.
  return new Uint8Array(
    typeof content === 'string' ? new (codecs().TextEncoder)().encode(content) : content,
  )
}

export function toText(content: string | Uint8Array): string {
  return typeof content === 'string' ? content : new (codecs().TextDecoder)().decode(content)
}
