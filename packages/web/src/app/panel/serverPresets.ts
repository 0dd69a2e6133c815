import type { NetworkPreset } from '@epickit/devtools'
import { catchError, firstValueFrom, map, of, timeout } from 'rxjs'
import {
  NETWORK_CLIENT_HEADER,
  NETWORK_PRESET_HEADER,
  type networkPresets,
} from '../../../shared/networkPresets.ts'
import { createApi } from '../../ground/api/createApi.ts'

const NAMES: Record<Exclude<(typeof networkPresets)[number], 'normal'>, string> = {
  slow: 'Slow',
  'out-of-order': 'Out of order',
  flaky: 'Flaky (503)',
  'rate-limited': 'Rate-limited (429)',
  offline: 'Offline',
}

/** Under `--network-lab` the server misbehaves for real, in place of the panel's own presets. */
export function serverPresets(extraHeaders: Headers): Promise<NetworkPreset[]> {
  const client = Math.random().toString(36)
  const presets = Object.entries(NAMES).map(([preset, name]) => ({
    name,
    start() {
      extraHeaders.set(NETWORK_PRESET_HEADER, preset)
      extraHeaders.set(NETWORK_CLIENT_HEADER, client)
      return () => extraHeaders.delete(NETWORK_PRESET_HEADER)
    },
  }))

  return firstValueFrom(
    createApi(extraHeaders)
      .getNetworkLab()
      .pipe(
        timeout(2000),
        map(({ available }) => (available ? presets : [])),
        catchError(() => of([])),
      ),
  )
}
