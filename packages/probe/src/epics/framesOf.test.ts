import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { framesOf } from './framesOf.ts'

const FORMS = [
  (script) => `${script}:12:3`,
  (script) => `async ${script}:12:3`,
  (script) => `loadEpic (${script}:12:3)`,
  (script) => `async Object.load [as get] (${script}:12:3)`,
  (script) => `combineEpics(a, b) (${script}:12:3)`,
  (script) => `load (again) (${script}:12:3)`,
  (script) => `eval (eval at make (${script}:12:3), <anonymous>:1:1)`,
]

function expectFile(script, file) {
  const stack = ['Error', ...FORMS.map((form) => form(script))].join('\n    at ')

  expect(framesOf(stack).map(({ place }) => place)).toEqual(FORMS.map(() => `${file}:12`))
}

test.each([
  'my app',
  'app (copy)',
  'a) (b',
  '100%',
  'a%20b',
  'C#',
  'why.not?',
  'Łódź 東京',
  'a:1:2',
])('a file in the folder "%s" is named as it is on disk', (folder) => {
  const file = `/home/${folder}/epic.ts`
  const url = pathToFileURL(file, { windows: false }).href

  for (const script of [file, `${file}?v=1a`, url, `${url}?v=a/b#c`]) expectFile(script, file)
})

test.each([
  ['C:\\Program Files (x86)\\app\\epic.ts', 'C:\\Program Files (x86)\\app\\epic.ts'],
  ['C:/my app/epic.ts?v=1', 'C:/my app/epic.ts'],
  ['\\\\server\\share (old)\\epic.ts', '\\\\server\\share (old)\\epic.ts'],
  ['file:///C:/my%20app%23/epic.ts', 'C:\\my app#\\epic.ts'],
  ['file://server/share/epic.ts', '\\\\server\\share\\epic.ts'],
  ['file:///home/100%/a%b8/epic.ts', '/home/100%/a%b8/epic.ts'],
  ['http://localhost:5173/src/epic.ts?t=5', 'http://localhost:5173/src/epic.ts'],
])('%s is %s', expectFile)

test("the platform's own frames are left out", () => {
  const stack = `Error
    at Array.map (<anonymous>)
    at async Promise.all (index 0)
    at run (node:internal/main:1:2)
    at node:internal/main:1:2
    at load (src/epic.ts:1:2)`

  expect(framesOf(stack)).toMatchObject([{ name: 'load', place: 'src/epic.ts:1' }])
})

test.each([
  ['/app/node_modules/rxjs/a.js', true],
  ['C:\\app\\node_modules\\rxjs\\a.js', true],
  ['node_modules/rxjs/a.js', true],
  ['/no_node_modules/a.js', false],
  ['/node_modules-report/a.js', false],
  ['/app/a.js?from=node_modules', false],
])('whether %s is a library: %s', (file, isLibrary) => {
  expect(framesOf(`    at ${file}:1:2`)).toMatchObject([{ isLibrary }])
})
