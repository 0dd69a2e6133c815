export { createPoller } from '@epickit/core-epics'
export { store } from './baseline.ts'
