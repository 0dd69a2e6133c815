import { currentOwner } from '../seal/owners.ts'
import { whenCalled, type Callable, type InRun, type StandIn } from '../seal/standIns.ts'
import type { Time } from './createTime.ts'

export interface TimedWorld {
  time: Time
  queueMicrotask: (callback: () => void) => void
}

type Timer = [callback: Callable, delay: unknown, ...args: unknown[]]
type Callback = [callback: Callable, ...args: unknown[]]

const FRAME_MS = 16

const set = (repeats: boolean): InRun<TimedWorld> =>
  whenCalled(({ time }, [callback, delay, ...args]: Timer) =>
    time.setTimer(() => callback(...args), delay, repeats),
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
    time.setTimer(() => callback(...args), 0),
  ),
  requestAnimationFrame: whenCalled(({ time }, [callback]: Callback) =>
    Number(time.setTimer(() => callback(time.elapsed()), FRAME_MS - (time.elapsed() % FRAME_MS))),
  ),
  clearTimeout: clear(),
  clearInterval: clear(),
  clearImmediate: clear(),
  cancelAnimationFrame: clear(),
  queueMicrotask: microtask(),
  Date: () => virtualDate,
}
const elapsed: InRun<TimedWorld> = whenCalled(({ time }) => time.elapsed())
const timeout: InRun<TimedWorld> = whenCalled(({ time }, [ms]: [number]) => time.timeoutSignal(ms))
const random: InRun<TimedWorld> = whenCalled(({ time }, _args, real) => (time.random ?? real!)())
const nextTick = microtask()

// Fake timers may have taken the global's place, but their dates still name the real one.
const RealDate = new Date().constructor as DateConstructor
const now = (): number => currentOwner<TimedWorld>()?.world.time.now() ?? RealDate.now()
const virtualDate = new Proxy(RealDate, {
  get: (real, key) => (key === 'now' ? now : (Reflect.get(real, key) as unknown)),
  apply: (real) => new real(now()).toString(),
  construct: (real, args, subclass) =>
    Reflect.construct(real, args.length > 0 ? args : [now()], subclass) as Date,
})

/** The global timers and clocks, and with them every RxJS scheduler. */
export function timeStandIns(): StandIn<TimedWorld>[] {
  const { process } = globalThis as Partial<typeof globalThis>
  return [
    ...Object.entries(globals).map(([name, inRun]): StandIn<TimedWorld> => [
      globalThis,
      name,
      inRun,
    ]),
    [RealDate.prototype, 'constructor', () => virtualDate],
    [globalThis.performance, 'now', elapsed],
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
