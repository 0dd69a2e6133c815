import type { z } from 'zod'
import { refusal } from './refusal.ts'

/** Returns the input as `schema` reads it, or refuses it with a 400 that names the field. */
export function validate<Output>(schema: z.ZodType<Output>, input: unknown): Output {
  const result = schema.safeParse(input)
  if (result.success) return result.data
  const problems = result.error.issues.map(({ path, message }) =>
    path.length > 0 ? `${path.join('.')}: ${message}` : message,
  )
  throw refusal(400, problems.join('; '))
}
