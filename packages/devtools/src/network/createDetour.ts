import type { Detour } from '@epickit/probe/wire/Wire.ts'
import type { NetworkPreset } from '../types.ts'
import { disturbFetch } from './disturbFetch.ts'
import { disturbXhr } from './disturbXhr.ts'

/** Gives each request the fate that a preset has for it. */
export function createDetour(fateOf: NonNullable<NetworkPreset['fate']>): Detour {
  return {
    fetch({ method, url }, send, signal) {
      const fate = fateOf({ method, url })
      return fate ? disturbFetch(fate, send, signal) : send()
    },
    xhr({ method, url }, send, xhr) {
      const fate = fateOf({ method, url })
      return fate ? disturbXhr(fate, send, xhr) : send()
    },
  }
}
