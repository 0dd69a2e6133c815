import { fileURLToPath } from 'node:url'
import { ESLint } from 'eslint'
import { expect, test } from 'vitest'

const eslint = new ESLint({
  cwd: fileURLToPath(new URL('..', import.meta.url)),
  // In CI the parser would otherwise read the file from disk, and not the text given here.
  overrideConfig: {
    languageOptions: { parserOptions: { disallowAutomaticSingleRunInference: true } },
  },
})
const rx = `import { catchError, EMPTY, of, switchMap, takeUntil } from 'rxjs'\nconst action$ = of(1)\n`
const epics = 'packages/core-epics/src/index.ts'
const testing = 'packages/testing/src/index.ts'

test.each([
  ['rxjs-x/no-nested-subscribe', epics, `${rx}action$.subscribe(() => of(2).subscribe())`],
  ['rxjs-x/no-unsafe-catch', epics, `${rx}export const a = action$.pipe(catchError(() => EMPTY))`],
  [
    'rxjs-x/no-unsafe-takeuntil',
    epics,
    `${rx}export const a = action$.pipe(takeUntil(EMPTY), switchMap(() => EMPTY))`,
  ],
  ['rxjs-x/no-floating-observables', epics, `${rx}of(2)`],
  ['no-restricted-imports', epics, `import 'react'`],
  ['no-restricted-imports', epics, `import './react/usePoll.ts'`],
  ['no-restricted-imports', epics, `import '@reduxjs/toolkit'`],
  ['no-restricted-imports', epics, `import '../../testing/src/index.ts'`],
  ['no-restricted-imports', testing, `import '@epickit/core-epics'`],
  ['no-restricted-imports', testing, `import 'vitest'`],
])('lint applies %s in %s: %#', { timeout: 0 }, async (rule, filePath, code) => {
  const [{ messages }] = await eslint.lintText(code, { filePath })

  expect(messages.map(({ ruleId }) => ruleId)).toContain(rule)
})
