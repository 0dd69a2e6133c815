export {
  createRecorder,
  type Recorder,
  type RecorderEvent,
  type RecorderOptions,
} from './record/createRecorder.ts'
export type { TestFileOptions } from './record/toTestFile.ts'
export type { Recording } from './record/types.ts'
export type { Call } from './stubs/watchCalls.ts'
