import { seedsFrom, testSeeds } from './testSeeds.ts'

testSeeds(seedsFrom(0, 25), 0)
