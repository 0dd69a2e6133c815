import type { ReactNode } from 'react'
import { placeAt } from './placeAt.ts'

interface Props {
  label: ReactNode
  /** Times to rule a line at. The inputs' run through every lane, to show what each one caused. */
  guides: number[]
  control?: ReactNode
  children: ReactNode
}

export function Lane({ label, guides, control, children }: Props): ReactNode {
  return (
    <div className="lane">
      <div className="label">
        <span>{label}</span>
        {control}
      </div>
      <div className="track">
        {guides.map((at, index) => (
          <span key={index} className="guide" style={placeAt(at)} />
        ))}
        {children}
      </div>
    </div>
  )
}
