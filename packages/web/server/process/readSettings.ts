import { isIP } from 'node:net'
import { resolve } from 'node:path'

export interface Settings {
  host: string
  port: number
  dataDir: string
  withNetworkLab: boolean
}

const LAB_FLAG = '--network-lab'

/** Reads the environment and the command line. A variable that is set but blank counts as unset. */
export function readSettings(env: NodeJS.ProcessEnv, args: string[]): Settings {
  const unknown = args.find((arg) => arg !== LAB_FLAG)
  if (unknown !== undefined) {
    throw new Error(
      `Unknown argument ${JSON.stringify(unknown)}. ` +
        `The only flag is ${LAB_FLAG}; set PORT, HOST and DATA_DIR in the environment.`,
    )
  }

  const port = env.PORT?.trim() || '3000'
  if (!/^\d+$/.test(port) || Number(port) > 65_535) {
    throw new Error(`PORT must be a whole number from 0 to 65535, not ${JSON.stringify(port)}.`)
  }

  const host = env.HOST?.trim().replace(/^\[(.*)\]$/, '$1') || '127.0.0.1'
  if (!isIP(host) && !/^[\w.-]+$/.test(host)) {
    throw new Error(`HOST must be an IP address or a host name, not ${JSON.stringify(host)}.`)
  }

  const dataDir = resolve(env.DATA_DIR?.trim() || '.data')
  return { host, port: Number(port), dataDir, withNetworkLab: args.includes(LAB_FLAG) }
}
