// Runs each benchmark in a process of its own, in production mode, against the built libraries.
import { execSync } from 'node:child_process'
import { availableParallelism, cpus } from 'node:os'

// Numbers among the arguments are the catch rate's first seed and count.
const isNumber = (text: string): boolean => /^\d+$/.test(text)
const numbers = process.argv.slice(2).filter(isNumber)

const benchmarks = {
  dispatch: 'tsx bench/dispatch/index.ts',
  size: 'tsx bench/size/index.ts',
  typing: 'vitest run --root bench typing',
  heap: 'tsx --expose-gc bench/heap.ts',
  tick: 'tsx bench/tick.ts',
  virtualTime: 'vitest run --root bench virtualTime',
  awaits: 'tsx bench/awaits.ts',
  explore: 'tsx bench/searches/small.ts',
  audit: 'tsx bench/searches/large.ts',
  auditData: 'tsx bench/searches/data.ts',
  catchRate: `tsx bench/catchRate.ts ${numbers.join(' ')}`,
  devtools: 'tsx --expose-gc bench/devtools/index.ts',
  places: 'npm run --silent bench --workspace @epickit/web',
}

const wanted = process.argv.slice(2).filter((text) => !isNumber(text))
const unknown = wanted.find((name) => !Object.hasOwn(benchmarks, name))
if (unknown) {
  console.error(
    `There is no benchmark "${unknown}". Choose from: ${Object.keys(benchmarks).join(', ')}.`,
  )
  process.exit(1)
}

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}`)
for (const [name, command] of Object.entries(benchmarks)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue
  try {
    execSync(command, { stdio: 'inherit', env: { ...process.env, NODE_ENV: 'production' } })
  } catch {
    process.exitCode = 1 // It has said why, and the others are still worth running.
  }
}
