import { expect, test } from 'vitest'
import { audit, expectNoFindings } from '../../src/index.ts'
import { idsOf, paste } from '../auditing.ts'
import { SEEDS } from './exhibit.ts'

/**
 * With default settings, `audit` must find just one bug in `broken`, of this `kind` and `id`, in
 * `needs` drawn actions, and none in `corrected`. Each is an epic, or whatever else of the subject
 * differs. `doubts` has the kind and id of each doubt about `broken`.
 */
export function auditExhibit({ broken, corrected, kind, id, doubts = [], needs, says, ...shared }) {
  const [bad, good] = [broken, corrected].map((part) => ({
    ...shared,
    ...(typeof part === 'function' ? { epic: part } : part),
  }))

  test.each(SEEDS)(
    `is a ${kind} in ${needs} actions on seed %i, with a test that the cure passes`,
    async (seed) => {
      const audited = await audit({ ...bad, seed })
      const { findings } = audited

      expect(
        findings.map((it) => [it.kind, it.input.length - (shared.input?.length ?? 0)]),
      ).toEqual([[kind, needs]])
      expect(idsOf(audited)).toEqual({ findings: [[kind, id]], doubts })
      expect(findings[0].message).toMatch(says)
      await expect(paste(findings[0], bad)).rejects.toThrow(kind === 'crash' ? 'threw' : /expect/i)
      await paste(findings[0], good)
    },
  )

  test('is gone from the corrected code', async () => {
    expectNoFindings(await audit(good))
  })
}
