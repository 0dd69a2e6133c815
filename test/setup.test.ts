import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

function setUpOn(version) {
  const pretend = `data:text/javascript,Object.defineProperty(process.versions,'node',{value:'${version}'})`
  const script = fileURLToPath(new URL('../scripts/setup.js', import.meta.url))
  return spawnSync(process.execPath, ['--import', pretend, script], { encoding: 'utf8' })
}

test.each(['18.20.4', '20.18.3', '22.11.0'])('Node %s gets one clear line', (version) => {
  expect(setUpOn(version)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: `Epickit needs Node 20.19+ or 22.12+, and this is Node ${version}.\n`,
  })
})

test.each(['20.19.0', '22.12.0', '24.0.0', '26.0.0'])(
  'on Node %s, an installed checkout is left alone',
  (version) => {
    expect(setUpOn(version)).toMatchObject({ status: 0, stdout: '', stderr: '' })
  },
)
