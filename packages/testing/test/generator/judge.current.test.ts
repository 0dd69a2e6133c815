import { expect, test } from 'vitest'
import { judge } from './judge.ts'

const race = { kind: 'race', path: 'users.current' }
const lostWrite = { kind: 'lostWrite' }
const told = (kind, ...paths) => [{ kind, paths }]

test.each<any>([
  ['a race inside the path', race, told('race', 'users.current.id'), [], 'caught'],
  ['a race on another value', race, told('race', 'users.error'), [], 'missed'],
  ['a race on a key that only begins alike', race, told('race', 'users.currentId'), [], 'missed'],
  ['another kind at the path', race, told('stuck', 'users.current'), [], 'missed'],
  ['a doubt, where a finding is due', lostWrite, [], told('droppedWrite'), 'missed'],
  [
    'a doubt that will do',
    { ...lostWrite, doubt: 'droppedWrite' },
    [],
    told('droppedWrite'),
    'caught',
  ],
  ['a doubt about a correct program', undefined, [], told('lateFailure'), 'clean'],
  ['a finding in a correct program', undefined, told('race'), [], 'false'],
])('%s', (_name, bug, findings, doubts, outcome) => {
  expect(judge({ bug, description: '' }, { findings, doubts }).outcome).toBe(outcome)
})
