export { createDevtools } from './createDevtools.ts'
export type {
  Control,
  Devtools,
  DevtoolsOptions,
  Extras,
  Fate,
  MountOptions,
  NetworkPreset,
  Room,
  Tab,
  TestOptions,
} from './types.ts'
