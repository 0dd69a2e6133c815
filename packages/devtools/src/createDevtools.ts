import { devtoolsWith } from './devtoolsWith.ts'
import type { Devtools, DevtoolsOptions } from './types.ts'

/**
 * A live timeline of an app's epics, a bad network on demand, and a visit saved as a test or an audit. The panel's code
 * is loaded when it is first opened.
 *
 * @example
 * const devtools = createDevtools()
 * epicMiddleware.run(devtools.watch(rootEpic))
 * devtools.mount()
 */
export function createDevtools(options: DevtoolsOptions = {}): Devtools {
  return devtoolsWith(() => import('./panel/showPanel.tsx'), options)
}
