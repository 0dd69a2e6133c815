import { hash } from 'node:crypto'

/** Eight letters and digits that always come out the same for the same values. */
export function fingerprint(...values: unknown[]): string {
  const digest = hash('sha256', JSON.stringify(values))
  return Number.parseInt(digest.slice(0, 10), 16).toString(36).padStart(8, '0')
}
