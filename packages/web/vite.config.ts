import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { fromSource } from '../../vitest.shared.ts'
import { precompress } from './scripts/precompress.ts'

export default defineConfig(({ command }) => ({
  plugins: [react(), precompress()],
  // In development an edit to a library shows at once. A build takes the libraries as published.
  resolve: command === 'serve' ? fromSource.resolve : {},
  build: {
    outDir: 'dist/client',
    sourcemap: true,
    // React changes less often than the app, so it is cached apart. The rest of the first page is
    // one file, which would otherwise be split wherever a lazy page shares some of it.
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [
            { name: 'react', test: /react-dom/ },
            { name: 'shop', tags: ['$initial'] },
          ],
        },
      },
    },
  },
}))
