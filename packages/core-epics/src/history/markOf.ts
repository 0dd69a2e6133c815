import type { HistoryEntry, Mark } from './types.ts'

export function markOf<Target>({ state }: HistoryEntry): Mark<Target> {
  return Object(state) as Mark<Target>
}
