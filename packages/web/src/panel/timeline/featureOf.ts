import { lanes } from './lanes.ts'
import type { FeatureName, ShopEvent } from './types.ts'

const features = lanes.flatMap((lane) => Object.entries(lane.features))

/** Whose action or request this is. Other dependencies, such as the history, are nobody's. */
export function featureOf(event: ShopEvent): FeatureName | undefined {
  const found = features.find(([name, requests]) =>
    event.kind === 'action'
      ? event.action.type.startsWith(`${name}/`)
      : requests.some((request) => event.call.name === `api.${request}`),
  )
  return found?.[0] as FeatureName | undefined
}
