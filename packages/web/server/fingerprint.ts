import { createHash } from 'node:crypto'

/** Eight letters and digits that always come out the same for the same values. */
export function fingerprint(...values: unknown[]): string {
  const hash = createHash('sha256').update(JSON.stringify(values)).digest()
  return hash.readUIntBE(0, 5).toString(36).padStart(8, '0')
}
