import { spawn } from 'node:child_process'
import { once } from 'node:events'

export interface LaunchedServer {
  /** Resolves once the server prints something that matches, and rejects if it exits first. */
  printed(pattern: RegExp): Promise<string>
  url(): Promise<string>
  exited: Promise<{ code: number | null; stderr: string }>
  stop(signal: NodeJS.Signals): LaunchedServer['exited']
}

/** Runs a built server as a process of its own, on a free loopback port unless `env` names one. */
export function launchServer(args: string[], env: NodeJS.ProcessEnv, cwd?: string): LaunchedServer {
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...process.env, HOST: '127.0.0.1', PORT: '0', ...env },
  })
  let stdout = ''
  let stderr = ''
  child.stdout.setEncoding('utf8').on('data', (text: string) => (stdout += text))
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text))
  const exited = once(child, 'close').then(() => ({ code: child.exitCode, stderr }))

  async function printed(pattern: RegExp): Promise<string> {
    while (!pattern.test(stdout)) {
      const event = await Promise.race([once(child.stdout, 'data'), exited])
      if ('code' in event) throw new Error(`The server exited early: ${stderr}`)
    }
    return pattern.exec(stdout)?.[0] ?? ''
  }

  return {
    printed,
    url: () => printed(/http:\/\/\S+(?= )/),
    exited,
    stop(signal) {
      child.kill(signal)
      return exited
    },
  }
}
