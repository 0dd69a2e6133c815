import { z } from 'zod'

export const MIN_PASSWORD_LENGTH = 8
const MAX_PASSWORD_LENGTH = 200

/** What the forms accept. Each message is a sentence to show to the visitor. */
export const credentials = z.object({
  email: z
    .string('Enter your email address, like name@example.com.')
    .trim()
    .toLowerCase()
    .max(254)
    .regex(z.regexes.html5Email),
  password: z
    .string(`Enter a password of ${MIN_PASSWORD_LENGTH} to ${MAX_PASSWORD_LENGTH} characters.`)
    .min(MIN_PASSWORD_LENGTH)
    .max(MAX_PASSWORD_LENGTH),
})
