// Runs before anything is installed, on whatever Node the user has: plain JavaScript, no packages.
import { spawnSync } from 'child_process'
import { existsSync, readFileSync } from 'fs'

/** @typedef {Record<string, { version?: string, optional?: boolean } | undefined>} Packages */

const root = new URL('..', import.meta.url)

/** @param {string} version */
function isSupported(version) {
  const [major = 0, minor = 0] = version.split('.').map(Number)
  return (major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22
}

/**
 * @param {string} lockFile
 * @returns {Packages}
 */
function packagesIn(lockFile) {
  const url = new URL(lockFile, root)
  if (!existsSync(url)) return {}
  /** @type {unknown} */
  const lock = JSON.parse(readFileSync(url, 'utf8'))
  return /** @type {{ packages: Packages }} */ (lock).packages
}

// npm writes the inner lock file last, so an interrupted install counts as none.
function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json')
  return Object.entries(packagesIn('package-lock.json')).every(([path, wanted]) => {
    const found = installed[path]
    if (!wanted || wanted.optional || !path.includes('node_modules/')) return true
    return found !== undefined && found.version === wanted.version
  })
}

if (!isSupported(process.versions.node)) {
  console.error(`Epickit needs Node 20.19+ or 22.12+, and this is Node ${process.versions.node}.`)
  process.exit(1)
}

if (!isInstalled()) {
  console.log('Installing from the lock file…')
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --loglevel=error'
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: 'inherit' })
  if (status !== 0) process.exit(1)
}
