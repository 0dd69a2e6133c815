export { InfiniteQueryObserver, QueryClient, QueryObserver } from '@tanstack/query-core'
export { store } from './baseline.ts'
