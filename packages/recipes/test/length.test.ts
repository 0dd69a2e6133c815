import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

const source = new URL('../src/', import.meta.url)
const epics = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter((file) =>
  file.endsWith('Epic.ts'),
)

test.each(epics)('%s is short enough to read at a glance', (file) => {
  const lines = readFileSync(new URL(file, source), 'utf8').trimEnd().split('\n')

  expect(lines.length).toBeLessThanOrEqual(60)
})
