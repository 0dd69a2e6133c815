import './panelHost.css'
import { useRef, useState, type ComponentType, type ReactNode } from 'react'
import { OpenPanelButton } from './OpenPanelButton.tsx'
import { OpenPanelContext } from './OpenPanelContext.ts'
import type { PanelProps } from './Panel.tsx'

type Props = Omit<PanelProps, 'ref' | 'onClose'> & { children: ReactNode }

/** The only part of the panel that is in the main bundle: its button, and the import of the rest. */
export function PanelHost({ children, ...props }: Props): ReactNode {
  const [loaded, setLoaded] = useState<{ Panel: ComponentType<PanelProps> } | 'failed'>()
  const [wasClosed, setClosed] = useState(false)
  const panel = useRef<HTMLElement>(null)

  function open(): void {
    if (panel.current) panel.current.focus()
    else import('./Panel.tsx').then(setLoaded, () => setLoaded('failed'))
  }

  function close(): void {
    setLoaded(undefined)
    setClosed(true)
  }

  return (
    <OpenPanelContext value={open}>
      {children}
      {/* The attribute tells React Aria's dialogs to leave this part usable. */}
      <div data-react-aria-top-layer>
        {typeof loaded === 'object' ? (
          <loaded.Panel {...props} ref={panel} onClose={close} />
        ) : (
          <aside className="panel-launcher" aria-label="Epics">
            {loaded === 'failed' && (
              <p className="problem" role="alert">
                The panel did not load. Reload the page and try again.
              </p>
            )}
            <OpenPanelButton className="button" autoFocus={wasClosed} />
          </aside>
        )}
      </div>
    </OpenPanelContext>
  )
}
