import { createCapture } from '@epickit/probe/recording/createCapture.ts'
import { checkOptions, refuseOption } from './checkOptions.ts'
import { createHistory } from './createHistory.ts'
import { mountLauncher, type Launcher } from './host/mountLauncher.ts'
import type { Devtools, DevtoolsOptions, Extras } from './types.ts'

/**
 * A live timeline of an app's epics, a bad network on demand, and "Save as test". The panel's code
 * is loaded when it is first opened.
 *
 * @example
 * const devtools = createDevtools()
 * epicMiddleware.run(devtools.watch(rootEpic))
 * devtools.mount()
 */
export function createDevtools(options: DevtoolsOptions = {}): Devtools {
  checkOptions(options)
  const { maxEvents, ignore, secrets, extras } = options
  const history = createHistory()
  const capture = createCapture({ maxEvents, ignore, onEvent: history.add, onStart: history.clear })
  let launcher: Launcher | undefined
  let loaded: Extras | undefined

  const mount: Devtools['mount'] = ({ onResize } = {}) => {
    // On a server there is no page to add a button to.
    if (typeof document === 'undefined') return () => {}
    launcher?.unmount()
    const mounted = (launcher = mountLauncher(async (root, onClose) => {
      const [{ showPanel }, given = {}] = await Promise.all([
        import('./panel/showPanel.tsx'),
        loaded ?? (typeof extras === 'function' ? extras() : extras),
      ])
      loaded = given
      return () => showPanel(root, { capture, history, secrets, extras: given, onResize, onClose })
    }))
    return () => {
      mounted.unmount()
      if (launcher === mounted) launcher = undefined
    }
  }

  return {
    watch: (epic) =>
      typeof epic === 'function'
        ? capture.watch(epic)
        : refuseOption("watch's argument", 'an epic'),
    mount,
    open() {
      if (!launcher) mount()
      launcher?.open()
    },
    restart: capture.restart,
  }
}
