import type { ReactNode } from 'react'
import { useSelector } from 'react-redux'
import { panelSlice } from './panelSlice.ts'

export function TestHelp(): ReactNode {
  const { saved } = useSelector(panelSlice.selectors.selectControls)
  return (
    <>
      <p role="status">
        {saved && <b>Saved {saved.fileName}. </b>}
        {saved?.wasFull && 'The recording was full, so the test covers only its beginning.'}
      </p>
      <p>
        “Save as test” downloads all that has happened since the timeline was last empty: the
        starting state, your inputs, and the replies with their latencies.
      </p>
      <p>
        Move the file to <code>packages/web/test/</code> and run it:
      </p>
      <pre>npm test -w @epickit/web -- recorded</pre>
      <p>
        To see a recorded search catch a bug, import <code>textbookSearch</code> beside{' '}
        <code>wholeShop</code> and call <code>wholeShop(textbookSearch)</code>.
      </p>
    </>
  )
}
