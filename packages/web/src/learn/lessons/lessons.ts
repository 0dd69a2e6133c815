import type { Lesson } from '../run/types.ts'
import { autosaveLesson } from './autosaveLesson.ts'
import { deepLinkLesson } from './deepLinkLesson.ts'
import { liveFeedLesson } from './liveFeedLesson.ts'
import { pollLesson } from './pollLesson.ts'
import { searchLesson } from './searchLesson.ts'
import { timeoutsLesson } from './timeoutsLesson.ts'
import { toggleLesson } from './toggleLesson.ts'
import { tokenRefreshLesson } from './tokenRefreshLesson.ts'

export const lessons: Lesson[] = [
  searchLesson,
  deepLinkLesson,
  pollLesson,
  timeoutsLesson,
  autosaveLesson,
  toggleLesson,
  tokenRefreshLesson,
  liveFeedLesson,
]
