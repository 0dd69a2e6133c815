import type { ReactNode } from 'react'
import { Tab, TabList, TabPanel, Tabs, type Key } from 'react-aria-components'
import { useDispatch, useSelector } from 'react-redux'
import { Guides } from './Guides.tsx'
import { panelSlice, type Pane } from './panelSlice.ts'
import { TestHelp } from './TestHelp.tsx'
import { MarkDetails } from './timeline/MarkDetails.tsx'

const PANES: { id: Pane; title: string; content: ReactNode }[] = [
  { id: 'guides', title: 'Guides', content: <Guides /> },
  { id: 'details', title: 'Details', content: <MarkDetails /> },
  { id: 'test', title: 'Test', content: <TestHelp /> },
]

export function SidePane(): ReactNode {
  const dispatch = useDispatch()
  const { pane } = useSelector(panelSlice.selectors.selectControls)

  function onChoose(key: Key): void {
    const chosen = PANES.find(({ id }) => id === key)
    if (chosen) dispatch(panelSlice.actions.paneChosen(chosen.id))
  }

  return (
    <Tabs className="side-pane" selectedKey={pane} onSelectionChange={onChoose}>
      <TabList aria-label="Help and details">
        {PANES.map(({ id, title }) => (
          <Tab key={id} id={id}>
            {title}
          </Tab>
        ))}
      </TabList>
      {PANES.map(({ id, content }) => (
        <TabPanel key={id} id={id}>
          {content}
        </TabPanel>
      ))}
    </Tabs>
  )
}
