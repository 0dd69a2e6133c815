import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import type { LaunchOptions } from '@playwright/test'

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
]

/** Launches the Chromium that is installed, so nothing has to be downloaded. Exits if there is none. */
export function chromiumOptions(): LaunchOptions {
  const { CHROME_PATH, PATH = '' } = process.env
  const candidates = CHROME_PATH
    ? [CHROME_PATH]
    : NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)))
  const executablePath = candidates.find((path) => existsSync(path))

  if (!executablePath) {
    console.error(
      `There is no Chromium ${CHROME_PATH ? `at ${CHROME_PATH}` : 'on PATH'}. Install one ` +
        '("sudo apt install chromium", or Google Chrome), or set CHROME_PATH to its executable.',
    )
    process.exit(1)
  }
  return {
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  }
}
