import { expect, test } from 'vitest'
import { callSiteOf } from './callSite.ts'

const siteOf = (...frames) => callSiteOf({ stack: ['Error', ...frames].join('\n    at ') })

test.each([
  '/home/AdminConsole.v2/epic.ts',
  '/home/app/Console.tsx',
  '/home/old_node_modules/jsdom/epic.ts',
  '/home/testing/src/seal/epic.ts',
  'C:\\probe\\src\\epic.ts',
])("work that %s starts is the app's", (file) => {
  expect(siteOf(`AdminConsole.load (${file}:7:1)`)).toEqual({
    where: `${file}:7`,
    isDirect: true,
    isBystander: false,
  })
})

test.each([
  'BufferedConsole.log (/app/node_modules/a-runner/console.js:1:1)',
  'setItem (C:\\app\\node_modules\\jsdom\\lib\\Storage-impl.js:1:1)',
  'Console.log (node:internal/console/constructor:1:1)',
])('work that %s starts is not', (frame) => {
  expect(siteOf(frame, 'load (/app/epic.ts:7:1)').isBystander).toBe(true)
})
