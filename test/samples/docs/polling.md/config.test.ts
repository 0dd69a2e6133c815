import { simulate } from '@epickit/testing'
import { expect, test } from 'vitest'
import { config } from './config'

test('each request names the latest ETag, and a 304 keeps the data', () => {
  const asked: unknown[] = []
  const run = simulate({
    epic: config.epic,
    reducer: { config: config.reducer },
    network: {
      'GET /config': ({ headers }) => {
        const version = asked.push(headers['if-none-match']) < 3 ? 1 : 2
        const etag = `"${version}"`
        if (headers['if-none-match'] === etag) return { status: 304 }
        return { headers: { etag }, body: { version } }
      },
    },
    input: [[0, config.actions.started()]],
    untilMs: 19_000,
  })

  expect(asked).toEqual([undefined, '"1"', '"1"', '"2"'])
  expect(config.selectors.selectPoll(run.state)).toEqual({
    status: 'polling',
    data: { etag: '"2"', body: { version: 2 } },
  })
})
