export { createPoller } from '@epickit/core-epics'
export { createEpicMiddleware } from 'redux-observable'
export { store } from './baseline.ts'
