import { noop } from 'rxjs'
import type { TimedWorld } from '../clock/TimedWorld.ts'
import { timeStandIns } from '../clock/timeStandIns.ts'
import { networkStandIns, type NetworkedWorld } from '../network/networkStandIns.ts'
import type { WorkLog } from '../seal/createWorkLog.ts'
import { createStandIns, type InRun, type StandIn } from '../seal/standIns.ts'
import type { Responders } from '../stubs/createRespond.ts'
import { noteOverflow, type OverflowWorld } from './noteOverflow.ts'

/** What one run's code finds in place of the real clock, network and console. */
export interface World extends TimedWorld, NetworkedWorld, OverflowWorld {
  responders: Responders
  work: WorkLog
  isQuiet: boolean
}

/** A method that the test spies on is left to the test. */
const muted = (): InRun<World> => (world, outside) =>
  world.isQuiet && !('mock' in (outside as object)) ? noop : outside
const logging = ['debug', 'log', 'info', 'warn', 'error'].map((name) => [name, muted()] as const)

/** Vitest loads a module by asking its main process, which is no work that Node would report. */
const vitestRpc: InRun<World> = ({ work }, rpc) =>
  new Proxy(rpc as Record<PropertyKey, (...args: unknown[]) => Promise<unknown>>, {
    get: (methods, name) =>
      ['fetch', 'resolve', 'resolveId'].includes(String(name))
        ? (...args: unknown[]) => work.follow('an import', methods[name]!(...args))
        : methods[name],
  })

export const standIns = createStandIns<World>(() => [
  ...timeStandIns(),
  ...networkStandIns(),
  noteOverflow,
  ...logging.map(([name, inRun]): StandIn<World> => [console, name, inRun]),
  [Reflect.get(globalThis, '__vitest_worker__') as object | undefined, 'rpc', vitestRpc],
])
