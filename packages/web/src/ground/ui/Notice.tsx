import type { ReactNode } from 'react'

interface Props {
  emoji: string
  /** A heading of the level that suits the place. */
  heading: ReactNode
  children: ReactNode
}

/** Stands in for content that is missing, and says what to do about it. */
export function Notice({ emoji, heading, children }: Props): ReactNode {
  return (
    <div className="notice">
      <span className="emoji" aria-hidden="true">
        {emoji}
      </span>
      {heading}
      {children}
    </div>
  )
}
