import { defaultClientConditions, defaultServerConditions } from 'vite'
import { configDefaults, type TestUserConfig, type ViteUserConfig } from 'vitest/config'

/** Left to `npm run test:slow`: long searches for races, and whole programs that are slow to start. */
export const SLOW = [
  '**/*.{explore,audit,slow}.test.ts',
  '**/test/gallery/*.test.ts',
  // Each of these tests is a whole audit. A sample of generated programs covers the rules in `npm test`.
  '**/src/audit/*/**/*.test.ts',
]

/** Imports of the other packages lead to their source, so that tests need no build. */
export const fromSource = {
  resolve: { conditions: ['@epickit/source', ...defaultClientConditions] },
  ssr: {
    resolve: {
      // Node loads the packages that Vitest leaves alone, and it cannot load their `module` builds.
      conditions: ['@epickit/source', ...defaultServerConditions.filter((it) => it !== 'module')],
    },
  },
} satisfies ViteUserConfig

export function testsIn(include: string[], options: TestUserConfig = {}): ViteUserConfig {
  return {
    ...fromSource,
    test: {
      include,
      exclude: [...SLOW, '**/*.flood.test.ts'],
      // Loading the libraries anew for each file takes as long as most files' tests do.
      isolate: false,
      unstubGlobals: true,
      // Only a hang should meet these, even on a busy machine.
      testTimeout: 180_000,
      hookTimeout: 180_000,
      ...options,
    },
  }
}

/** The tests of 100,000 inputs, on a fifth of Node's usual stack. */
export function floods(folder: string): ViteUserConfig {
  return testsIn([`${folder}/**/*.flood.test.ts`], {
    name: 'floods',
    exclude: configDefaults.exclude,
    isolate: true,
    execArgv: ['--stack-size=200'],
  })
}
