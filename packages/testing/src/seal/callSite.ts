import { framesOf, type Frame } from '@epickit/probe/epics/framesOf.ts'
import { isError } from '@epickit/probe/values/kinds.ts'
import { errorWithFrames } from '../compat/errorWithFrames.ts'

/** What a stack says of the code that started some work. The paths in it are all there is to go by. */
export interface CallSite {
  /** The nearest file and line outside `node_modules`, or failing that the nearest of all. */
  where: string | undefined
  /** Whether the app started it, and not a library on its behalf. */
  isDirect: boolean
  /** Whether it is the console's, the test runner's or the DOM's own business. */
  isBystander: boolean
}

const NODES_LOGGING = /node:internal\/(console|bootstrap\/realm)/
/** The DOM works as it is changed or stores an item. Its timers and readers are the app's, though. */
const BYSTANDER =
  /[\\/]node_modules[\\/](@?vitest|@jest|jest-\w+|jsdom|happy-dom)[\\/](?!.*(Window|FileReader-impl)\.js)/

/** The folders of this package's code and the probe's, for when they are not in `node_modules`. */
const KIT_FOLDERS = kitFoldersFrom(framesOf(errorWithFrames(2).stack).pop()?.file ?? '')

export function callSiteOf({ stack = '' }: Error): CallSite {
  // What comes before the hook's frames is this package, noting the work.
  const text = stack.replace(/^[^]*?node:internal\/async_hooks.*/, '')
  const frames = framesOf(text)
  const [nearest] = frames
  const own = frames.find(isApps)
  return {
    where: (own ?? nearest)?.place,
    isDirect: own !== undefined && own === nearest,
    isBystander:
      NODES_LOGGING.test(text) ||
      frames.some(isRunnersConsole) ||
      BYSTANDER.test(nearest?.file ?? ''),
  }
}

/** The app's own file and line nearest to where an error was made, if there is one. */
export function placeOf(error: unknown): string | undefined {
  return isError(error) ? framesOf(error.stack).find(isApps)?.place : undefined
}

function isApps({ file, isLibrary }: Frame): boolean {
  const path = withSlashes(file)
  const isKits = KIT_FOLDERS.some((it) => path.startsWith(it)) && !/\.test\.\w+$/.test(path)
  return !isLibrary && !isKits
}

function isRunnersConsole({ name, isLibrary }: Frame): boolean {
  return isLibrary && name.includes('Console.')
}

function kitFoldersFrom(thisFile: string): string[] {
  const [, parent, name] =
    /^(.*)\/([^/]+)\/(?:src|dist)\/seal\/[^/]+$/.exec(withSlashes(thisFile)) ?? []
  if (!name) return []
  return [`${name}/src`, `${name}/dist`, 'probe/src'].map((folder) => `${parent}/${folder}/`)
}

/** On Windows, one stack may have both kinds of separator. */
function withSlashes(file: string): string {
  return file.replace(/\\/g, '/')
}
