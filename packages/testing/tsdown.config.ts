import { defineConfig } from 'tsdown'

export default defineConfig({
  entry: ['src/index.ts', 'src/recorder.ts', 'src/vitest.ts'],
  format: ['esm', 'cjs'],
  platform: 'neutral',
  tsconfig: 'tsconfig.source.json',
  dts: true,
  sourcemap: true,
  report: false,
  // One output file for each source file, so that a bundler drops what an app does not import.
  unbundle: true,
})
