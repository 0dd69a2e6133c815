import { ofType } from 'redux-observable'
import { exhaustMap, map, take, withLatestFrom } from 'rxjs/operators'
import { describe } from 'vitest'
import { exhibit } from './exhibit.ts'

const opened = () => ({ type: 'opened' })

describe('withLatestFrom alone reopens the modal on each later load', () => {
  exhibit({
    reducer(state = { links: 0, openings: 0 }, { type }) {
      if (type === 'link') return { ...state, links: state.links + 1 }
      return type === 'opened' ? { ...state, openings: state.openings + 1 } : state
    },
    actions: [{ type: 'link' }, { type: 'loaded' }, { type: 'closed' }],
    invariant: ({ links, openings }) => openings <= links,
    needs: 3,
    broken: (action$) =>
      action$.pipe(ofType('loaded'), withLatestFrom(action$.pipe(ofType('link'))), map(opened)),
    corrected: (action$) =>
      action$.pipe(
        ofType('link'),
        exhaustMap(() => action$.pipe(ofType('loaded'), take(1))),
        map(opened),
      ),
  })
})
