import { describe } from 'vitest'
import { seedsFrom, testSeeds } from './testSeeds.ts'

describe('by the sweep alone', () => testSeeds(seedsFrom(0, 900), 0))

describe('with random schedules too', () => testSeeds(seedsFrom(900, 100), 30))
