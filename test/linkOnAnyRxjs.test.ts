import { expect, test } from 'vitest'
import { linkOnAnyRxjs } from '../scripts/linkOnAnyRxjs.ts'

test("RxJS's names are read from its namespace, and no others are", () => {
  const code = [
    'import { wait } from "./wait.js";',
    'import { map, retry as again, timer } from "rxjs";',
    'const a = [wait, map(again), { timer }, { map: [].map }];',
    'const b = (map, { timer }) => map(timer);',
  ].join('\n')
  const files = { 'a.js': { type: 'chunk', code }, 'a.d.ts': { type: 'chunk', code } }
  linkOnAnyRxjs.generateBundle({}, files)

  expect(files['a.js'].code.split('\n')).toEqual([
    'import { wait } from "./wait.js";',
    'import * as rxjs from "rxjs";',
    'const a = [wait, rxjs.map(rxjs.retry), { timer: rxjs.timer }, { map: [].map }];',
    'const b = (map, { timer }) => map(timer);',
  ])
  expect(files['a.d.ts'].code).toBe(code)
})
