export {
  createRecorder,
  type Recorder,
  type RecorderEvent,
  type RecorderOptions,
} from './record/createRecorder.ts'
export type { Recording } from './record/types.ts'
export type { Call } from './stubs/watchCalls.ts'

// The recorder in parts, for a tool that loads the printing ones only when they are wanted.
export { createCapture, type Capture, type CaptureOptions } from './record/capture/createCapture.ts'
export type {
  ActionEvent,
  CapturedEvent,
  Detour,
  Exchange,
  FaultEvent,
  Origin,
  RequestEvent,
  WaitEvent,
} from './record/capture/types.ts'
export { toRecording } from './record/toRecording.ts'
export { toTestFile, type TestFileOptions } from './record/toTestFile.ts'
