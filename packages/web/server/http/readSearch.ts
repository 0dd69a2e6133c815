import { isUtf8 } from 'node:buffer'
import type { Context } from 'hono'
import { z } from 'zod'
import { MAX_QUERY_LENGTH } from '../../shared/api.ts'
import { refusal } from './refusal.ts'
import { validate } from './validate.ts'

const search = z.object({
  q: z
    .string()
    .normalize()
    .refine((q) => [...q].length <= MAX_QUERY_LENGTH, `use at most ${MAX_QUERY_LENGTH} characters`)
    .default(''),
  department: z.string().default(''),
  cursor: z.string().default(''),
})

/** The query parameters that lists take. One that is absent reads as blank. */
export function readSearch(c: Context): z.infer<typeof search> {
  if (!isUtf8Encoded(c.req.url)) throw refusal(400, 'Encode the query as UTF-8.')
  for (const name of Object.keys(search.shape)) {
    if ((c.req.queries(name)?.length ?? 0) > 1) throw refusal(400, `${name}: give it only once`)
  }
  return validate(search, c.req.query())
}

// Hono leaves bytes of another encoding as they are, and `%A3%F3d%9F` would silently find nothing.
function isUtf8Encoded(url: string): boolean {
  const runs = url.match(/(%[\da-f]{2})+/gi) ?? []
  return runs.every((run) => isUtf8(Buffer.from(run.replaceAll('%', ''), 'hex')))
}
