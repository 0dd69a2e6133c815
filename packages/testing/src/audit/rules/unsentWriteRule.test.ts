import { debounceTime, groupBy, mergeMap } from 'rxjs/operators'
import { on, outcomeOf, put, shows } from '../../../test/auditing.ts'

shows('a debounce that is shared by two things', 'unsentWrite', {
  broken: on(
    'ping',
    debounceTime(500),
    mergeMap(({ payload }) => outcomeOf(put(payload))),
  ),
  cured: on(
    'ping',
    groupBy(({ payload }) => payload),
    mergeMap((each) => each.pipe(debounceTime(500))),
    mergeMap(({ payload }) => outcomeOf(put(payload))),
  ),
  says: 'PUT /items/a { id: "a" } is never sent',
})
