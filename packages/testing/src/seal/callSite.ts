import { framesOf, type Frame } from '@epickit/probe/epics/framesOf.ts'
import { isError } from '@epickit/probe/values/kinds.ts'

/** What a stack says of the code that started some work. The paths in it are all there is to go by. */
export interface CallSite {
  /** The nearest file and line outside `node_modules`, or failing that the nearest of all. */
  where: string | undefined
  /** Whether the app started it, and not a library on its behalf. */
  isDirect: boolean
  /** Whether it is the console's, the test runner's or the DOM's own business. */
  isBystander: boolean
}

const LOGGING = /node:internal\/(console|bootstrap\/realm)|Console\./
/** The DOM works as it is changed or stores an item. Its timers and readers are the app's, though. */
const BYSTANDER =
  /node_modules[\\/](@?vitest|@jest|jest-\w+|jsdom|happy-dom)[\\/](?!.*(Window|FileReader-impl)\.js)/

/** This package's folder, and beside it the probe's, wherever they are installed. */
const KIT = framesOf(new Error().stack)[0]?.place.replace(/testing[\\/](src|dist)[\\/]seal.*/, '')

export function callSiteOf({ stack = '' }: Error): CallSite {
  // What comes before the hook's frames is this package, noting the work.
  const text = stack.replace(/^[^]*?node:internal\/async_hooks.*/, '')
  const frames = framesOf(text)
  const [nearest] = frames
  const own = frames.find(isApps)
  return {
    where: (own ?? nearest)?.place,
    isDirect: own !== undefined && own === nearest,
    isBystander: LOGGING.test(text) || BYSTANDER.test(nearest?.place ?? ''),
  }
}

/** The app's own file and line nearest to where an error was made, if there is one. */
export function placeOf(error: unknown): string | undefined {
  return isError(error) ? framesOf(error.stack).find(isApps)?.place : undefined
}

function isApps({ place, isLibrary }: Frame): boolean {
  const isKits =
    place.startsWith(KIT!) &&
    /^(testing|probe).(src|dist)(?!.*\.test\.)/.test(place.slice(KIT!.length))
  return !isLibrary && !isKits
}
