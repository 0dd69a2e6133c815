import { use, type ComponentProps, type ReactNode } from 'react'
import { Icon } from './Icon.tsx'
import { OpenPanelContext } from './OpenPanelContext.ts'

export function OpenPanelButton(props: ComponentProps<'button'>): ReactNode {
  return (
    <button {...props} onClick={use(OpenPanelContext)}>
      <Icon name="marbles" /> Watch the epics
    </button>
  )
}
