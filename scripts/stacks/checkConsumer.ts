import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { run } from '../scratch.ts'
import type { Stack } from './stacks.ts'

const source = (file: string): URL => new URL(`consumer/${file}`, import.meta.url)

/** Compiles the stack's consumers with its own TypeScript, and runs them. */
export function checkConsumer(project: string, stack: Stack): void {
  const isVitest = stack.runner === 'vitest'
  mkdirSync(join(project, 'consumer'), { recursive: true })
  for (const name of stack.consumers) {
    copyFileSync(source(`${name}.ts`), join(project, `consumer/${name}.ts`))
  }
  const forVitest = readFileSync(source('matchers.ts'), 'utf8')
  const forJest = forVitest.replace(/^.* from 'vitest'\n/m, '').replace('/vitest', '/jest')
  writeFileSync(join(project, 'consumer/matchers.test.ts'), isVitest ? forVitest : forJest)

  const compilerOptions = {
    strict: true,
    module: stack.moduleResolution === 'node' ? 'commonjs' : 'nodenext',
    moduleResolution: stack.moduleResolution,
    target: 'es2020',
    esModuleInterop: true,
    declaration: true,
    types: isVitest ? [] : ['jest'],
    rootDir: 'consumer',
    outDir: 'out',
  }
  const config = { compilerOptions, include: ['consumer'] }
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify(config))
  compile(project)
  for (const name of stack.consumers) run(project, 'node', `out/${name}.js`)
}

/** Checks our declarations too. Other packages' often fail on a compiler that they never met. */
export function compile(project: string): void {
  const output = run(project, 'sh', '-c', 'npx tsc --pretty false || [ $? -le 2 ]')
  const errors = output.split(/\n(?=\S)/).filter((error) => /error TS/.test(error))
  const ours = errors.filter((error) => !/^node_modules\/(?!@epickit\/)/.test(error))
  if (ours.length > 0) throw new Error(`The consumer does not compile:\n${ours.join('\n')}`)
}
