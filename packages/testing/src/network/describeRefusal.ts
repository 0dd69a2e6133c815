import { toSource } from '@epickit/probe/values/toSource.ts'
import { resolve } from './resolve.ts'
import type { Outgoing } from './types.ts'

export function describeUnrouted({ method, url }: Pick<Outgoing, 'method' | 'url'>): string {
  const what = `no route answers ${method} ${url}.`
  if (method !== method.toUpperCase())
    return `${what} That method is sent as it is written, and servers know it only as ${method.toUpperCase()}.`
  const route = `${toSource(`${method} ${resolve(url).pathname}`)}: () => ({ body: {} }),`
  return `${what} Add one:\n\n  network: {\n    ${route}\n  }`
}

export function describeConnection(address: string): string {
  return `something opened a real connection to ${address}, out of sight of \`network\`. It may use node:http, as axios does without jsdom, or a \`fetch\` that it took from the global before the run. Make it call the global fetch or XMLHttpRequest, or mock it with \`respond\`.`
}
