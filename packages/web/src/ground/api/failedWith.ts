import type { UnknownAction } from 'redux'

/** Matches any feature's report of this HTTP status. They all give failures as `payload.error`. */
export function failedWith(status: number): (action: UnknownAction) => boolean {
  return ({ payload }) => {
    const error = payload instanceof Object && 'error' in payload && payload.error
    return error instanceof Object && 'status' in error && error.status === status
  }
}
