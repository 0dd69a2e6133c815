import { nodeGlobal } from './nodeModule.ts'

/** Makes a value once for all copies of this package: Jest loads one for each test file. Node only. */
export function oncePerProcess<Value>(name: string, make: () => Value): Value {
  const { process } = nodeGlobal()!
  const key = Symbol.for(`epickit.${name}`)
  if (!(key in process)) Object.defineProperty(process, key, { value: make() })
  return Reflect.get(process, key) as Value
}
