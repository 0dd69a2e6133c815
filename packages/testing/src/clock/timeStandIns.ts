import { whenCalled, type Callable, type InRun, type StandIn } from '../seal/standIns.ts'
import { dateStandIns } from './dateStandIns.ts'
import { elapsedStandIns } from './elapsedStandIns.ts'
import type { TimedWorld } from './TimedWorld.ts'

type Timer = [callback: Callable, delay: unknown, ...args: unknown[]]
type Callback = [callback: Callable, ...args: unknown[]]

const set = (repeats: boolean): InRun<TimedWorld> =>
  whenCalled(({ time }, [callback, delay, ...args]: Timer) =>
    time.setTimer(callback, delay, { args, repeats }),
  )
const clear = (): InRun<TimedWorld> =>
  whenCalled(({ time }, [handle], outside) => void (time.clearTimer(handle) || outside?.(handle)))
const microtask = (): InRun<TimedWorld> =>
  whenCalled((world, [callback, ...args]: Callback) =>
    world.queueMicrotask(() => callback(...args)),
  )

const globals: Record<string, InRun<TimedWorld>> = {
  setTimeout: set(false),
  setInterval: set(true),
  setImmediate: whenCalled(({ time }, [callback, ...args]: Callback) =>
    time.setTimer(callback, 0, { args }),
  ),
  requestAnimationFrame: whenCalled(({ time }, [callback]: Callback) =>
    time.requestFrame(callback),
  ),
  clearTimeout: clear(),
  clearInterval: clear(),
  clearImmediate: clear(),
  cancelAnimationFrame: clear(),
  queueMicrotask: microtask(),
}
const timeout: InRun<TimedWorld> = whenCalled(({ time }, [ms]) => time.timeoutSignal(ms))
const random: InRun<TimedWorld> = whenCalled(({ time }, _args, real) => (time.random ?? real!)())
const nextTick = microtask()

/** The global timers and clocks, and with them every RxJS scheduler. */
export function timeStandIns(): StandIn<TimedWorld>[] {
  const { process } = globalThis as Partial<typeof globalThis>
  return [
    ...Object.entries(globals).map(([name, inRun]): StandIn<TimedWorld> => [
      globalThis,
      name,
      inRun,
    ]),
    ...dateStandIns(),
    ...elapsedStandIns(),
    [globalThis.AbortSignal, 'timeout', timeout],
    [Math, 'random', random],
    // Node itself calls the real one, so only Jest's fake of it, which has a `clock`, is replaced.
    [
      'clock' in Object(process && Reflect.get(process, 'nextTick')) ? process : undefined,
      'nextTick',
      nextTick,
    ],
  ]
}
