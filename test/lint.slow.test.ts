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
const kinds = 'packages/probe/src/values/kinds.ts'
const ground = 'packages/web/src/ground/ui/quote.ts'
const orders = 'packages/web/src/features/orders/orderList.ts'
const session = 'packages/web/src/features/session/sessionSlice.ts'
const recipe = 'packages/recipes/src/poll/pollEpic.ts'
const floors = 'import-x/no-restricted-paths'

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
  ['no-restricted-imports', 'packages/devtools/src/index.ts', `import '@epickit/testing/recorder'`],
  ['no-restricted-imports', kinds, `import '@epickit/testing'`],
  ['no-restricted-imports', recipe, `import '@epickit/core-epics'`],
  ['no-restricted-imports', recipe, `import '../search/searchSlice'`],
  [floors, kinds, `import type { Call } from '../calls/Call.ts'`],
  [floors, 'packages/testing/src/network/resolve.ts', `import type { Run } from '../run/types.ts'`],
  [floors, ground, `import '../../features/ad/adSlice.ts'`],
  [floors, ground, `import type { Shop } from '../../app/createShop.ts'`],
  [floors, orders, `import '../../app/createShop.ts'`],
  [floors, orders, `await import('../../main.tsx')`],
  [floors, session, `import '../ad/adSlice.ts'`],
  ['no-restricted-imports', orders, `import '../session/AccountMenu.tsx'`],
  ['no-restricted-imports', orders, `import '../session/signOutEpic.ts'`],
  ['no-restricted-imports', orders, `import '../productSearch/useKeptPlace.ts'`],
  ['import-x/no-cycle', session, `export { signOutEpic } from './signOutEpic.ts'`],
])('lint applies %s in %s: %#', { timeout: 0 }, async (rule, filePath, code) => {
  const [{ messages }] = await eslint.lintText(code, { filePath })

  expect(messages.map(({ ruleId }) => ruleId)).toContain(rule)
})

test(
  'a feature may use the ground, and the slice of an earlier feature',
  { timeout: 0 },
  async () => {
    const code = `import '../../ground/ui/Icon.tsx'\nimport '../session/sessionSlice.ts'`
    const [{ messages }] = await eslint.lintText(code, { filePath: orders })

    expect(messages).toEqual([])
  },
)
