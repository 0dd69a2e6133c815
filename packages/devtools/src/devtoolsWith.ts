import { createCapture } from '@epickit/probe/recording/createCapture.ts'
import { checkOptions, refuseOption } from './checkOptions.ts'
import { createHistory } from './createHistory.ts'
import { mountLauncher, type Launcher } from './host/mountLauncher.ts'
import type { showPanel } from './panel/showPanel.tsx'
import type { Devtools, DevtoolsOptions, Extras } from './types.ts'

export type LoadPanel = () => Promise<{ showPanel: typeof showPanel }>

/** `createDevtools`, with a way to get the panel's code. */
export function devtoolsWith(loadPanel: LoadPanel, options: DevtoolsOptions): Devtools {
  checkOptions(options)
  const { maxEvents, ignore, ignoreActions, secrets, extras } = options
  const history = createHistory()
  const capture = createCapture({
    maxEvents,
    ignore,
    ignoreActions,
    onEvent: history.add,
    onStart: history.clear,
  })
  let launcher: Launcher | undefined
  let loaded: Extras | undefined

  const mount: Devtools['mount'] = ({ onResize } = {}) => {
    // On a server there is no page to add a button to.
    if (typeof document === 'undefined') return () => {}
    launcher?.unmount()
    const mounted = (launcher = mountLauncher(async (root, onClose) => {
      const [{ showPanel }, given = {}] = await Promise.all([
        loadPanel(),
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
