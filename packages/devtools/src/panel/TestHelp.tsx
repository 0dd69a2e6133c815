/** @jsxImportSource preact */
import type { VNode } from 'preact'
import { languageOf, type Reading } from '../lab/createLab.ts'
import type { Preferences } from '../lab/preferences.ts'
import type { TestOptions } from '../types.ts'
import type { Dispatch } from './types.ts'
import type { Controls } from './panelReducer.ts'
import { Pills } from './Pills.tsx'

interface Props extends Pick<Controls, 'saved' | 'preferences'> {
  test: TestOptions
  recording: Reading['recording']
  dispatch: Dispatch
}

export function TestHelp({ saved, preferences, test, recording, dispatch }: Props): VNode {
  const prefer = (changes: Partial<Preferences>): void => dispatch({ type: 'preferred', changes })
  return (
    <>
      <div role="status">
        {saved && (
          <p>
            <b>Saved {saved.fileName}.</b>
            {saved.warnings.length > 0 && ' It may fail on unchanged code:'}
          </p>
        )}
        {saved?.warnings.map((warning) => (
          <p key={warning} class="warning">
            {warning}
          </p>
        ))}
        {recording === 'full' && !saved?.warnings.some((it) => it.includes('was full')) && (
          <p class="warning">
            The recording is full, so a file covers only its beginning. Start a new one, and do
            again what you want to test.
          </p>
        )}
      </div>
      <p>
        Both files hold all that has happened since the epics started. “Save as test” checks that it
        happens again. “Save as audit” replays it faster, with replies late, out of order and
        failing, and reports what breaks. For that, use the app calmly, and wait for each reply.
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
