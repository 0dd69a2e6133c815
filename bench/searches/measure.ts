import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import type { Measured } from './measureOnce.ts'

const script = fileURLToPath(new URL('measureOnce.ts', import.meta.url))

/** Each search gets a process of its own, as it does in a test file, with nothing warmed up. */
export function measure(search: 'explore' | 'audit', subject: string, seed: number): Measured {
  const output = execFileSync('tsx', [script, search, subject, String(seed)], { encoding: 'utf8' })
  return JSON.parse(output) as Measured
}
