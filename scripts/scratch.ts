// Projects outside the checkout, for using the packages as a user would. They go when the run ends.
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))
export const scratch = mkdtempSync(join(tmpdir(), 'epickit-'))
if (!process.env.KEEP_SCRATCH) {
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))
}

/** Gives the command's output. If it fails, prints that and ends the run. */
export function run(cwd: string, command: string, ...args: string[]): string {
  console.log(`> ${command} ${args.join(' ')}`)
  try {
    return execFileSync(command, args, {
      cwd,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
      maxBuffer: Infinity,
    })
  } catch (error) {
    console.error((error as { stdout?: string }).stdout ?? error)
    console.error(`It failed in ${cwd}. Set KEEP_SCRATCH=1 to keep that folder.`)
    process.exit(1)
  }
}

/** Packs a workspace as it was last built, and gives the tarball's path. */
export function pack(name: string): string {
  const options = ['--silent', '--ignore-scripts', '--pack-destination', scratch]
  return join(scratch, run(root, 'npm', 'pack', '--workspace', name, ...options).trim())
}

export function install(folder: string, ...args: string[]): void {
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', '-E', ...args)
}

export function newProject(name: string, type: 'module' | 'commonjs', ...wanted: string[]): string {
  const folder = join(scratch, name)
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type }))
  install(folder, ...wanted)
  return folder
}
