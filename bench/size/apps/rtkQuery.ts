// The same abilities: requests, retries, and focus and connectivity. No React hooks.
export { createApi, fetchBaseQuery, retry, setupListeners } from '@reduxjs/toolkit/query'
export { store } from './baseline.ts'
