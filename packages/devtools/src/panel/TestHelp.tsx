/** @jsxImportSource preact */
import type { VNode } from 'preact'
import { languageOf, type Reading } from '../lab/createLab.ts'
import type { Preferences } from '../lab/preferences.ts'
import type { TestOptions } from '../types.ts'
import type { Dispatch } from './types.ts'
import type { Controls } from './panelReducer.ts'
import { Pills } from './Pills.tsx'

interface Props extends Pick<Controls, 'savedAs' | 'preferences'> {
  test: TestOptions
  recording: Reading['recording']
  dispatch: Dispatch
}

export function TestHelp({ savedAs, preferences, test, recording, dispatch }: Props): VNode {
  const prefer = (changes: Partial<Preferences>): void => dispatch({ type: 'preferred', changes })
  return (
    <>
      <p role="status">
        {savedAs && <b>Saved {savedAs}. </b>}
        {recording === 'full' && (
          <b class="warning">
            The recording is full, so a test covers only its beginning. Start a new one, and do
            again what you want to test.
          </b>
        )}
      </p>
      <p>
        “Save as test” downloads all that has happened since the epics started: the first state,
        your inputs, and the replies with their latencies.
      </p>
      {test.help && <p class="lines">{test.help}</p>}
      {!test.runner && (
        <Pills
          label="Runner"
          options={[
            ['vitest', 'Vitest'],
            ['jest', 'Jest'],
          ]}
          chosen={preferences.runner}
          onChoose={(runner) => prefer({ runner })}
        />
      )}
      {!test.runner && !test.language && (
        <Pills
          label="Language"
          options={[
            ['ts', 'TypeScript'],
            ['js', 'JavaScript'],
          ]}
          chosen={languageOf(test, preferences)}
          onChoose={(language) => prefer({ language })}
        />
      )}
      {test.imports === undefined && (
        <label class="imports">
          How the file gets <code>epic</code> and <code>reducer</code>
          <textarea
            rows={2}
            spellcheck={false}
            value={preferences.imports}
            onInput={({ currentTarget }) => prefer({ imports: currentTarget.value })}
          />
        </label>
      )}
      <p>For a shorter test, begin from the present state:</p>
      <button onClick={() => dispatch({ type: 'restartClicked' })}>
        Restart the epics and record
      </button>
    </>
  )
}
