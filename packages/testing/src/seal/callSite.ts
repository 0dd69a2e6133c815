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

export function callSiteOf({ stack = '' }: Error): CallSite {
  // What comes before the hook's frames is this package, noting the work.
  const frames = stack.replace(/^[^]*?node:internal\/async_hooks.*/, '')
  const places = [
    ...frames.matchAll(/^ +at (?:async )?(?:.*? \()?(?:file:\/\/)?(.+:\d+):\d+\)?$/gm),
  ]
    .map(([, place]) => place!)
    .filter((place) => !place.startsWith('node:'))
  const [nearest] = places
  const own = places.find((place) => !place.includes('node_modules'))
  return {
    where: own ?? nearest,
    isDirect: own !== undefined && own === nearest,
    isBystander: LOGGING.test(frames) || BYSTANDER.test(nearest ?? ''),
  }
}
