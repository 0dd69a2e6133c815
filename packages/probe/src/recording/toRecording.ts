import type { Capture } from './createCapture.ts'
import { redact } from './redact.ts'
import type { Recording } from './types.ts'

/** What has been captured so far, as data with the secrets taken out. */
export function toRecording(capture: Pick<Capture, 'tape'>, secrets?: RegExp): Recording {
  const tape = capture.tape()
  if (!tape) throw new Error('Nothing is recorded yet: run the epic that is being recorded.')
  return redact(tape.toRecording(), secrets)
}
