import type { Capture } from '../recording/createCapture.ts'
import type { Recording } from '../recording/types.ts'
import { redact } from '../secrets/redact.ts'
import { markRandom } from './markRandom.ts'

/** What has been captured so far, as data with the secrets taken out. */
export function toRecording(capture: Pick<Capture, 'tape'>, secrets?: RegExp): Recording {
  const tape = capture.tape()
  if (!tape) throw new Error('Nothing is recorded yet: run the epic that is being recorded.')
  return markRandom(redact(tape.toRecording(), secrets))
}
