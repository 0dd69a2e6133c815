import { defineConfig } from 'tsdown'

export default defineConfig({
  entry: ['server/main.ts'],
  outDir: 'dist/server',
  platform: 'node',
  fixedExtension: false,
  tsconfig: 'tsconfig.source.json',
  dts: false,
  // `dependencies` stay imports. The one function taken from core-epics is bundled from its source,
  // and the rest of that library is dropped along with its imports of Redux and RxJS.
  inputOptions: { resolve: { conditionNames: ['@epickit/source', 'import', 'node', 'default'] } },
  treeshake: { moduleSideEffects: false },
})
