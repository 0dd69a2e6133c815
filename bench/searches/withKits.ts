import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'tsdown'
import type { Measured } from './measureOnce.ts'

export const BASELINE = 'a549e2d'

export type Measure = (search: 'explore' | 'audit', subject: string, seed: number) => Measured

const root = fileURLToPath(new URL('../..', import.meta.url))

/** Gives the kit as it was at the baseline, built as the present one is, and the present one. */
export async function withKits(work: (before: Measure, now: Measure) => void): Promise<void> {
  const folder = `${root}packages/testing/dist/baseline`
  mkdirSync(folder, { recursive: true })
  try {
    const input = execFileSync('git', ['archive', `${BASELINE}:packages/testing/src`], {
      cwd: root,
    })
    execFileSync('tar', ['-x', '-C', folder], { input })
    await build({
      config: false,
      cwd: `${root}packages/testing`,
      entry: `${folder}/index.ts`,
      outDir: `${folder}/built`,
      deps: { neverBundle: ['fast-check'] },
      dts: false,
      logLevel: 'error',
    })
    work(measureWith(`${folder}/built/index.mjs`), measureWith('@epickit/testing'))
  } finally {
    rmSync(folder, { recursive: true })
  }
}

function measureWith(entry: string): Measure {
  return (...args) => {
    const script = `${root}bench/searches/measureOnce.ts`
    const output = execFileSync('tsx', [script, entry, ...args.map(String)], { stdio: 'pipe' })
    return JSON.parse(String(output)) as Measured
  }
}
