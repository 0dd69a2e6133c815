import { writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, onTestFinished, test } from 'vitest'

const beside = (name: string) => fileURLToPath(new URL(name, import.meta.url))

// The other samples are compiled with Node's types, which a new Vite app does not have.
test('the set-up compiles in a new Vite app, where `process` does not', () => {
  const control = beside('withProcess.mts')
  writeFileSync(control, 'export const mode = process.env.NODE_ENV')
  onTestFinished(() => ts.sys.deleteFile?.(control))
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      target: 'es2022',
      lib: ['es2022', 'dom'],
      module: 'esnext',
      moduleResolution: 'bundler',
      types: ['vite/client'],
      strict: true,
      skipLibCheck: true,
      noEmit: true,
    },
    beside('.'),
  )
  const errors = ts.getPreEmitDiagnostics(ts.createProgram([beside('store.ts'), control], options))

  expect(errors.map(({ file }) => basename(file?.fileName ?? ''))).toEqual(['withProcess.mts'])
})
