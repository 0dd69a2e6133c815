import type { Failure } from '@epickit/core-epics'
import type { ReactNode } from 'react'
import { describeFailure } from '../api/describeFailure.ts'

export function Problem({ error, onRetry }: { error: Failure; onRetry: () => void }): ReactNode {
  return (
    <div className="problem">
      <p role="alert">{describeFailure(error)}</p>
      <button className="button small" onClick={onRetry}>
        Try again
      </button>
    </div>
  )
}
