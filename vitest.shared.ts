import { defaultClientConditions, defaultServerConditions } from 'vite'
import type { ViteUserConfig } from 'vitest/config'

/** Tests import the other packages' source, so they need no build. */
export const fromSource = {
  resolve: { conditions: ['@epickit/source', ...defaultClientConditions] },
  ssr: {
    resolve: {
      // Node loads the packages that Vitest leaves alone, and it cannot load their `module` builds.
      conditions: ['@epickit/source', ...defaultServerConditions.filter((it) => it !== 'module')],
    },
  },
} satisfies ViteUserConfig
