import type { Store } from '../../../shared/api.ts'

export function formatRegion({ region, country }: Store): string {
  return [region, country].filter(Boolean).join(', ')
}
