export { createDeepLink } from '@epickit/core-epics'
export { store } from './baseline.ts'
