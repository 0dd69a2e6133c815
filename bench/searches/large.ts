// How many of five planted races a default audit finds in a large root, and at what cost.
import { printTable, printTarget } from '../report.ts'
import { measure } from './measure.ts'
import { RACING } from './planted.ts'

const { seconds, bareSeconds, runs, paths } = measure('audit', 'planted', 1)
const races = RACING.filter((name) => paths.some((path) => path?.startsWith(`${name}.`))).length

printTable('Five races among 400 epics and 400 actions', [
  ['Races', 'Findings', 'Runs', 'CPU seconds', "Over the bare app's runs"],
  [races, paths.length, runs, seconds, seconds / bareSeconds],
])
printTarget('Races found', races, 'at least', RACING.length)
