import { defineConfig } from 'tsdown'

export default defineConfig({
  entry: ['src/index.ts', 'src/jest.ts', 'src/recorder.ts', 'src/vitest.ts'],
  format: ['esm', 'cjs'],
  platform: 'neutral',
  tsconfig: 'tsconfig.source.json',
  dts: true,
  sourcemap: true,
  report: false,
  // One output file for each source file, so that a bundler drops what an app does not import.
  unbundle: true,
  root: 'src',
  // What is used of the probe is carried inside. Its declarations are made only because `paths`, in
  // tsconfig.source.json, shows it to TypeScript as source.
  deps: { onlyBundle: false },
  // The recorder runs in browsers, and Jest transforms nothing in node_modules.
  target: 'es2020',
  plugins: [
    {
      // The `imports` of package.json let Node's `import` find these folders in RxJS 6 too.
      name: 'rxjs-folders',
      renderChunk: (code, { fileName }) =>
        fileName.endsWith('.js')
          ? { code: code.replace(/from "(?=rxjs\/)/g, 'from "#'), map: null }
          : null,
    },
  ],
})
