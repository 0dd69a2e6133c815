import type { Origin } from '../epics/events.ts'

export function describeEpic({ epic }: Origin): string {
  return epic ? `the epic "${epic}"` : 'an epic'
}
