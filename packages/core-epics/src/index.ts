export { safeReturnPath } from './deepLink/safeReturnPath.ts'
