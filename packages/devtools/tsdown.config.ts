import { copyFileSync, readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { Features, transform } from 'lightningcss'
import { defineConfig, type Rolldown } from 'tsdown'

const INLINE = '.css?inline'

/** As Vite does in development: a style sheet as text, here for browsers without nesting too. */
const inlineCss: Rolldown.Plugin = {
  name: 'inline-css',
  resolveId: (id, importer = '') =>
    id.endsWith(INLINE) ? resolve(dirname(importer), id.replace(INLINE, '.css.js')) : null,
  load(id) {
    if (!id.endsWith('.css.js')) return null
    const filename = id.replace(/\.js$/, '')
    const include = Features.Nesting | Features.MediaQueries
    const { code } = transform({ filename, code: readFileSync(filename), minify: true, include })
    return `export default ${JSON.stringify(code.toString())}`
  },
}

export default defineConfig({
  entry: {
    index: 'src/index.ts',
    devtoolsWith: 'src/devtoolsWith.ts',
    showPanel: 'src/panel/showPanel.tsx',
  },
  copy: ['forPlainBundlers.js'],
  // A bundler would load the panel at the start if one file were imported both ways.
  hooks: {
    'build:done': ({ options }) => {
      if (options.format === 'es') copyFileSync('dist/showPanel.js', 'dist/showPanelAtOnce.js')
    },
  },
  format: ['esm', 'cjs'],
  platform: 'neutral',
  // Webpack 4 and Jest 27 parse a package as it is.
  target: 'es2019',
  tsconfig: 'tsconfig.source.json',
  dts: true,
  sourcemap: true,
  report: false,
  plugins: [inlineCss],
  // Preact and the recorder are carried inside, so an app's own versions are no concern of ours.
  deps: { onlyBundle: false },
  checks: { pluginTimings: false },
  inputOptions: { resolve: { conditionNames: ['@epickit/source', 'import', 'default'] } },
})
