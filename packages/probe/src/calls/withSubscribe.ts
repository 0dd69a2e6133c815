import { Observable } from 'rxjs'
import type { Interceptor } from './interceptDependencies.ts'
import { standInFor, withOriginals } from './standInFor.ts'

/** What RxJS 6 and 7 keep on an Observable that has nothing else. */
const USUAL_FIELDS = ['_isScalar', '_subscribe', 'source', 'operator']
/** These build on the stream that they are called on, and so on the watched one. */
const DERIVING = ['pipe', 'lift', 'forEach', 'toPromise', 'asObservable', 'multiplex']
const SENDING = ['next', 'error', 'complete']

/**
 * `source$` with the `subscribe` of `watched$`. A Subject stays a Subject, through `pipe` too, and
 * what is sent into it counts as a call.
 */
export function withSubscribe(
  source$: Observable<unknown>,
  watched$: Observable<unknown>,
  call: Interceptor['call'],
): unknown {
  const isPlain =
    Object.getPrototypeOf(source$) === Observable.prototype &&
    Object.keys(source$).every((key) => USUAL_FIELDS.includes(key))
  if (isPlain) return watched$

  return standInFor(source$, (key, value) => {
    if (key === 'subscribe') return watched$.subscribe.bind(watched$)
    const name = String(key)
    if (typeof value !== 'function' || DERIVING.includes(name)) return value
    return withOriginals(
      value,
      SENDING.includes(name) ? (...rest) => call(name, ...rest) : undefined,
    )
  })
}
