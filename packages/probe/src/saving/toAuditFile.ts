import type { Recording } from '../recording/types.ts'
import { toSource } from '../values/toSource.ts'
import { createTestFile, type TestFileOptions } from './createTestFile.ts'

/** Far more than an audit should need, since a busy CI machine may be slow. */
const TIMEOUT_MS = 600_000

/** The text of a test file that audits a recorded visit. */
export function toAuditFile(recording: Recording, options: TestFileOptions): string {
  const { typed, print, write } = createTestFile(recording, options)
  const { name = 'a bad network breaks nothing on the recorded path' } = options
  // An audit has no use for the last state.
  const data = { ...recording, state: undefined }

  return write({ kit: ['audit', 'expectNoFindings'], types: ['Recording'], runner: 'test' }, [
    `test(${toSource(name)}, async () => {`,
    '  const audited = await audit({ epic, reducer, recording })',
    '  expectNoFindings(audited, { strict: ["notReplayed"] })',
    `}, ${TIMEOUT_MS})\n`,
    `const recording${typed('Recording')} = ${print(data)}\n`,
  ])
}
