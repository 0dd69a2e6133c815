import { replaceProperty } from '../clock/replaceProperty.ts'
import { nodeModule } from './nodeModule.ts'

type Emit = (event: string, ...args: unknown[]) => boolean

/** Hands Node's unhandled rejections to `handle`, not to the test runner, until the result is called. */
export function onUnhandledRejection(handle: (error: unknown) => void): () => void {
  // Jest 30 answers for the `process` module with its sandbox's copy, which Node tells nothing.
  const vm = nodeModule<{ runInThisContext: (code: string) => unknown }>('vm')
  const process = vm?.runInThisContext('globalThis.process') as { emit: Emit } | undefined
  if (!process) return () => {}
  const { emit } = process
  const intercept: Emit = (event, ...args) => {
    if (event !== 'unhandledRejection') return emit.call(process, event, ...args)
    handle(args[0])
    return true
  }
  return replaceProperty(process, 'emit', intercept)
}
