import { defineConfig } from 'tsdown'
import { linkOnAnyRxjs } from '../../scripts/linkOnAnyRxjs.ts'

export default defineConfig({
  entry: ['src/index.ts', 'src/react.ts'],
  format: ['esm', 'cjs'],
  platform: 'neutral',
  target: 'es2020',
  tsconfig: 'tsconfig.source.json',
  dts: true,
  sourcemap: true,
  report: false,
  plugins: [linkOnAnyRxjs],
  // One output file for each source file, so that a bundler drops what an app does not import.
  unbundle: true,
  root: 'src',
  // What is used of the probe is carried inside. Its declarations are made only because `paths`, in
  // tsconfig.source.json, shows it to TypeScript as source.
  deps: { onlyBundle: false },
})
