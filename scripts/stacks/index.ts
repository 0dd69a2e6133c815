// Installs the packed libraries on each stack, with no --force, and uses and tests them there.
import { spawnSync } from 'node:child_process'
import { copyFileSync, cpSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { install, newProject, pack, root, run } from '../scratch.ts'
import { checkConsumer, compile } from './checkConsumer.ts'
import { copyTests } from './copyTests.ts'
import { stacks, type Stack } from './stacks.ts'

const wanted = process.argv.slice(2)
const unknown = wanted.find((name) => !Object.hasOwn(stacks, name))
if (unknown) {
  console.error(`There is no stack "${unknown}". Choose from: ${Object.keys(stacks).join(', ')}.`)
  process.exit(1)
}

const kit = pack('@epickit/testing')
const epics = pack('@epickit/core-epics')
const devtools = pack('@epickit/devtools')

for (const [name, stack] of Object.entries(stacks)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue
  console.log(`\n# redux-observable ${name}`)
  const hasEpics = stack.consumers.includes('epics')
  const project = newProject(name, stack.runner === 'vitest' ? 'module' : 'commonjs', ...stack.app)
  install(project, kit, ...(hasEpics ? [epics, devtools] : []))
  if (!stack.consumers.includes('toolkit') && isInstalled(project, '@reduxjs/toolkit')) {
    throw new Error('Installing Epickit brought Redux Toolkit.')
  }

  run(project, 'node', '--input-type=module', '-e', "import '@epickit/testing'")
  checkConsumer(project, stack)
  if (stack.runner === 'vitest' && stack.consumers.includes('toolkit')) testRecipes(project)
  const format = stack.runner === 'vitest' ? 'vitest' : 'jest'
  test(project, stack.runner, 'out/', copyTests('testing', project, format))
  if (stack.runner === 'jest-jsdom') testRtkQuery(project)
  if (hasEpics) testEpics(project)
  else checkRefusal(project)

  if (stack.typesOnly) {
    install(project, ...stack.typesOnly)
    compile(project)
  }
}
console.log('\nThe libraries run on every stack.')

function test(project: string, runner: Stack['runner'], ...folders: string[]): void {
  const jest = ['jest', `--env=${runner === 'jest' ? 'node' : 'jsdom'}`]
  const command = runner === 'vitest' ? ['vitest', 'run'] : jest
  const output = run(project, 'npx', ...command, '--testTimeout=60000', ...folders)
  console.log(/^.*Tests .*passed.*$/m.exec(output)?.[0] ?? '') // Jest reports on stderr itself.
}

/** The recipes and their marble tests, unchanged, on the app's own Redux Toolkit. */
function testRecipes(project: string): void {
  cpSync(join(root, 'packages/recipes/src'), join(project, 'recipes'), { recursive: true })
  test(project, 'vitest', '.marble.test.ts')
}

/** Jest's jsdom has no `Request`, which RTK Query cannot do without. */
function testRtkQuery(project: string): void {
  install(project, '--legacy-peer-deps', '@reduxjs/toolkit@1')
  copyFileSync(
    new URL('consumer/rtkQuery.test.cjs', import.meta.url),
    join(project, 'rtkQuery.test.js'),
  )
  test(project, 'jest-jsdom', 'rtkQuery.test.js')
}

/** The epics' own tests are written with these tools, whatever the app has. */
function testEpics(project: string): void {
  const tools = ['vitest@4', 'jsdom@26', 'fast-check@4', '@reduxjs/toolkit@2']
  // For the tools' sake alone: Redux Toolkit will not be installed beside React 16.8.
  install(project, '--legacy-peer-deps', ...tools)
  test(project, 'vitest', copyTests('core-epics', project, 'vitest'))
}

/** Yarn and --legacy-peer-deps install the epics beside RxJS 6, so they have to speak up. */
function checkRefusal(project: string): void {
  install(project, '--legacy-peer-deps', epics)
  for (const load of ['require', 'import']) {
    const { stderr } = spawnSync('node', ['-e', `${load}('@epickit/core-epics')`], { cwd: project })
    if (!/^Error: @epickit\/core-epics needs RxJS 7\.4/m.test(stderr.toString())) {
      throw new Error(`On RxJS 6, ${load} did not name the version needed:\n${stderr.toString()}`)
    }
  }
}

function isInstalled(project: string, name: string): boolean {
  return existsSync(join(project, 'node_modules', name))
}
