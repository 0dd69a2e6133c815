export {
  createRecorder,
  type Recorder,
  type RecorderEvent,
  type RecorderOptions,
} from './replay/createRecorder.ts'
export type { Recording } from '@epickit/probe/recording/types.ts'
export type { Call } from '@epickit/probe/calls/Call.ts'

// The recorder in parts, for a tool that loads the printing ones only when they are wanted.
export {
  createCapture,
  type Capture,
  type CaptureOptions,
} from '@epickit/probe/recording/createCapture.ts'
export type {
  ActionEvent,
  CapturedEvent,
  FaultEvent,
  Origin,
  RequestEvent,
  WaitEvent,
} from '@epickit/probe/epics/events.ts'
export type { Detour, HttpRequest as Exchange } from '@epickit/probe/wire/Wire.ts'
export { toRecording } from '@epickit/probe/saving/toRecording.ts'
export type { TestFileOptions } from '@epickit/probe/saving/createTestFile.ts'
export { toAuditFile } from '@epickit/probe/saving/toAuditFile.ts'
export { toTestFile } from '@epickit/probe/saving/toTestFile.ts'
