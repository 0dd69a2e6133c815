import { expect, test } from 'vitest'
import { audit, expectNoFindings } from '../../src/index.ts'
import { paste } from '../auditing.ts'
import { SEEDS } from './exhibit.ts'

/**
 * With default settings, `audit` must find just one bug in `broken`, of this `kind`, in `needs`
 * drawn actions, and none in `corrected`. Each is an epic, or whatever else of the subject differs.
 */
export function auditExhibit({ broken, corrected, kind, needs, says, ...shared }) {
  const [bad, good] = [broken, corrected].map((part) => ({
    ...shared,
    ...(typeof part === 'function' ? { epic: part } : part),
  }))

  test.each(SEEDS)(
    `is a ${kind} in ${needs} actions on seed %i, with a test that the cure passes`,
    async (seed) => {
      const { findings } = await audit({ ...bad, seed })

      expect(
        findings.map((it) => [it.kind, it.input.length - (shared.input?.length ?? 0)]),
      ).toEqual([[kind, needs]])
      expect(findings[0].message).toMatch(says)
      await expect(paste(findings[0], bad)).rejects.toThrow(kind === 'crash' ? 'threw' : /expect/i)
      await paste(findings[0], good)
    },
  )

  test('is gone from the corrected code', async () => {
    expectNoFindings(await audit(good))
  })
}
