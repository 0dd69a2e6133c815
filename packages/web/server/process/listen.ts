import { once } from 'node:events'
import type { Server } from 'node:http'
import { type AddressInfo, isIPv6 } from 'node:net'
import type { Settings } from './readSettings.ts'

/** Starts listening, and gives the URL to open. */
export async function listen(server: Server, { host, port }: Settings): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening')
  } catch (cause) {
    throw new Error(explain(cause as NodeJS.ErrnoException, host, port), { cause })
  }
  // A wildcard can be listened on, but not browsed to.
  const name = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host
  return `http://${isIPv6(name) ? `[${name}]` : name}:${(server.address() as AddressInfo).port}`
}

function explain({ code }: NodeJS.ErrnoException, host: string, port: number): string {
  switch (code) {
    case 'EADDRINUSE':
      return `Port ${port} is already in use. Stop what is using it, or set PORT to another.`
    case 'EACCES':
      return `You are not allowed to listen on port ${port}. Set PORT to another, above 1023.`
    default:
      return `Cannot listen on HOST "${host}" (${code}). Use an address of this machine.`
  }
}
