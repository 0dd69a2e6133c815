import { merge } from 'rxjs'
import { switchMap } from 'rxjs/operators'
import { get, sending, shows } from '../../../test/auditing.ts'

shows('a read that is made twice for one input', 'repeatedRequest', {
  broken: sending(switchMap, (id) => merge(get(id), get(id))),
  cured: sending(switchMap),
  says: 'One input leads to GET /items/a twice',
})
