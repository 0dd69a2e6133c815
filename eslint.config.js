import { readdirSync } from 'node:fs'
import js from '@eslint/js'
import { createNodeResolver, importX } from 'eslint-plugin-import-x'
import reactHooks from 'eslint-plugin-react-hooks'
import rxjs from 'eslint-plugin-rxjs-x'
import { defineConfig, globalIgnores } from 'eslint/config'
import ts from 'typescript-eslint'

const tests = ['**/*.{test,test-d,spec}.{ts,tsx,js,cjs}', '**/{test,e2e}/**']

/** @param {string} regex @param {string} message */
const refuse = (regex, message) => ({ regex, message })

const internals = refuse(
  '^@epickit/[^/]+/(src|dist)|^(\\.\\./)+(packages/)?(core-epics|testing|devtools|probe|recipes|web)/',
  'Use another package through its public exports.',
)
const shop = refuse('^(@epickit/web|hono)', 'The libraries know nothing of the app.')
const react = refuse('^react(-dom|-redux|-router)?(/|$)', 'Only the /react entry may need React.')
const hooks = refuse('/react(/|\\.ts$)', 'The main entry must load with no React.')
const toolkit = refuse('^@reduxjs/toolkit', 'An app need not have Redux Toolkit.')
const node = refuse('^node:', 'This code runs in browsers too.')
const coreEpics = refuse('^@epickit/core-epics', 'The tools must suit any epic.')
const testing = refuse('^@epickit/testing', 'Only tests use the testing package.')
const others = refuse('^@epickit/', 'The probe knows no test, no panel and no factory.')
const vitest = refuse('^vitest', 'Only the /vitest entry may need Vitest.')
const server = refuse('^(\\.\\./)+server/', 'The page reaches the server over HTTP only.')
const page = refuse('^(\\.\\./)+src/', 'The server does not run page code.')
const neighbour = refuse(
  '^(\\.\\./)+(features/)?(?!ground/)\\w+/(.*/)?(.*\\.(tsx|css)|\\w*Epic\\.ts|use[A-Z]\\w*\\.ts)$',
  'Features share actions and selectors only. A page puts their components together.',
)
const uncopyable = refuse(
  '^(?!(rxjs(/\\w+)?|redux-observable|@reduxjs/toolkit|\\./\\w+Slice)$)',
  'A recipe is copied with its slice alone, into an app that has nothing of ours.',
)
const library = [shop, node, toolkit]

/** The shop's features. Each may import only those before it, so that none leans on another both ways. */
const featureOrder = [
  'session',
  'ad',
  'storeSearch',
  'productLink',
  'productSearch',
  'reservations',
  'orders',
  'stockPoll',
]
const shopSource = `${import.meta.dirname}/packages/web/src`
const floors = [
  {
    target: 'ground',
    from: '.',
    except: ['ground'],
    message: 'The ground imports nothing above it.',
  },
  {
    target: 'features',
    from: '.',
    except: ['features', 'ground'],
    message: 'A feature knows nothing of the app that composes it.',
  },
  {
    target: 'learn',
    from: '.',
    except: ['learn', 'ground'],
    message: 'The learning page shows the recipes, and none of the shop.',
  },
  ...readdirSync(`${shopSource}/features`).map((name) => ({
    target: `features/${name}`,
    from: 'features',
    except: [name, ...featureOrder.filter((_, index) => index < featureOrder.indexOf(name))],
    message: 'A feature may import only those before it in `featureOrder`, in eslint.config.js.',
  })),
]

/** Each library's folders, from the ground up. Each may import only those before it. */
const libraryFloors = {
  probe: ['values', 'calls', 'wire', 'epics', 'recording', 'secrets', 'saving'],
  testing: [
    'compat',
    'text',
    'seal',
    'clock',
    'stubs',
    'network',
    'playback',
    'run',
    'expect',
    'replay',
    'explore',
    'audit',
  ],
}

/** @param {string[]} order @param {string} source */
const inOrder = (order, source) =>
  readdirSync(source, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => ({
      target: name,
      from: '.',
      except: [name, ...order.filter((_, index) => index < order.indexOf(name))],
      message: 'A folder may import only those before it in `libraryFloors`, in eslint.config.js.',
    }))

/**
 * @param {string} files
 * @param {{ regex: string, message: string }[]} patterns
 * @param {string[]} [ignores]
 * @returns {import('eslint').Linter.Config}
 */
const boundary = (files, patterns, ignores = []) => ({
  files: [files],
  ignores,
  rules: { 'no-restricted-imports': ['error', { patterns: [internals, ...patterns] }] },
})

export default defineConfig(
  globalIgnores([
    '**/{dist,.turbo,.data,.samples,.stryker-tmp,reports,test-results,playwright-report}/',
    'packages/devtools/forPlainBundlers.js', // It imports the built files that it is copied beside.
    'packages/web/test/saved/', // Written by the recorder, and kept as it wrote them.
  ]),
  js.configs.recommended,
  ts.configs.recommendedTypeChecked,
  {
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    plugins: { 'rxjs-x': rxjs },
    rules: {
      'no-undef': 'off', // TypeScript knows the globals.
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      'rxjs-x/no-floating-observables': 'error',
      'rxjs-x/no-ignored-notifier': 'error',
      'rxjs-x/no-internal': 'error',
      'rxjs-x/no-nested-subscribe': 'error',
      'rxjs-x/no-sharereplay': ['error', { allowConfig: true }],
      'rxjs-x/no-unsafe-catch': ['error', { observable: '[Aa]ction(s|s\\$|\\$)$' }],
      'rxjs-x/no-unsafe-takeuntil': 'error',
    },
  },
  {
    files: ['packages/*/{src,server}/**/*.ts'],
    ignores: tests,
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['packages/web/src/**', 'packages/core-epics/src/react/**'],
    extends: [reactHooks.configs.flat.recommended],
  },

  boundary('**/*.{ts,tsx,js}', []),
  boundary('packages/core-epics/**', [shop]),
  boundary('packages/core-epics/src/**', [...library, react, hooks, testing], tests),
  boundary('packages/core-epics/src/{react.ts,react/**}', [...library, testing], tests),
  boundary('packages/testing/**', [shop, coreEpics]),
  boundary(
    'packages/testing/src/**',
    [...library, react, coreEpics, vitest],
    [...tests, '**/vitest.ts'],
  ),
  boundary('packages/devtools/src/**', [...library, react, coreEpics, testing], tests),
  boundary('packages/probe/src/**', [...library, react, others, vitest], tests),
  boundary('packages/recipes/src/**', [uncopyable], tests),
  boundary('packages/web/src/**', [server, node], tests),
  boundary('packages/web/src/features/**', [server, node, neighbour], tests),
  boundary('packages/web/server/**', [page], tests),
  {
    files: ['packages/{web,probe,testing}/src/**'],
    ignores: tests,
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [createNodeResolver()],
    },
  },
  ...Object.entries(libraryFloors).map(([name, order]) => {
    const basePath = `${import.meta.dirname}/packages/${name}/src`
    /** @type {import('eslint').Linter.RulesRecord} */
    const rules = {
      'import-x/no-restricted-paths': ['error', { basePath, zones: inOrder(order, basePath) }],
    }
    return { files: [`packages/${name}/src/**`], ignores: tests, rules }
  }),
  {
    files: ['packages/web/src/**'],
    ignores: tests,
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { basePath: shopSource, zones: floors }],
    },
  },

  {
    // Tests carry no type annotations, so values of unknown type are normal in them.
    files: tests,
    rules: Object.fromEntries(
      [
        ...['argument', 'assignment', 'call', 'member-access', 'return'].map(
          (use) => `no-unsafe-${use}`,
        ),
        'no-explicit-any',
        'no-base-to-string',
        'restrict-template-expressions',
      ].map((rule) => [`@typescript-eslint/${rule}`, 'off']),
    ),
  },
)
