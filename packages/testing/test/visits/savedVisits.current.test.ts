// The files in `saved` are audits exactly as the release 117b32a saved them. Never edit them.
// Teams keep ids in `ignore`, so each finding's id must stay as it was then.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { audit } from '../../src/index.ts'
import { idsOf } from '../auditing.ts'
import { runSaved } from '../recording.ts'
import { epic, reducer } from './notesApp.ts'

test.each([
  [
    'overFetch',
    [
      ['lostWrite', 'lostWrite:deleteClicked:DELETE /notes/:id'],
      ['race', 'race:noteClicked:GET /notes/:id'],
      ['stuck', 'stuck:tagsOpened:GET /tags:failed'],
    ],
  ],
  [
    'overDependencies',
    [
      ['lostWrite', 'lostWrite:deleteClicked:api.deleteNote'],
      ['race', 'race:noteClicked:api.getNote'],
      ['stuck', 'stuck:tagsOpened:api.getTags:failed'],
    ],
  ],
])('the saved audit %s fails with the findings that it always had', async (name, findings) => {
  const file = readFileSync(new URL(`saved/${name}.txt`, import.meta.url), 'utf8')
  let audited
  const keepingResult = async (options) => (audited = await audit(options))

  await expect(runSaved(file, { epic, reducer, audit: keepingResult })).rejects.toThrow('lostWrite')
  expect(idsOf(audited)).toEqual({ findings, doubts: [] })
})
