export {
  createDeepLink,
  createPoller,
  createRootEpic,
  createSearch,
  fetchJson,
} from '@epickit/core-epics'
export { store } from './baseline.ts'
