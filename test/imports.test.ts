import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

/** Each circle as its files, from a table of what each file imports. */
function circlesIn(imports: Map<string, string[]>) {
  const [done, circles] = [new Set(), []]
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' > '))
    else if (!done.has(file))
      for (const next of imports.get(file) ?? []) visit(next, [...path, file])
    done.add(file)
  }
  for (const file of imports.keys()) visit(file, [])
  return circles
}

test('a circle is found', () => {
  expect(circlesIn(new Map(Object.entries({ a: ['b', 'c'], b: ['c'], c: ['b'] })))).toEqual([
    'b > c > b',
  ])
})

// ESLint's rule passes over imports of types.
test.each(['probe', 'testing', 'devtools', 'core-epics'])(
  'no import in %s runs in a circle, types included',
  (name) => {
    const source = fileURLToPath(new URL(`../packages/${name}/src`, import.meta.url))
    const importsOf = (file) =>
      ts
        .preProcessFile(readFileSync(join(source, file), 'utf8'))
        .importedFiles.map(({ fileName }) => join(dirname(file), fileName))
    const files = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter((file) =>
      /(?<!test|test-d)\.tsx?$/.test(file),
    )

    expect(files.length).toBeGreaterThan(10)
    expect(circlesIn(new Map(files.map((file) => [file, importsOf(file)])))).toEqual([])
  },
)
