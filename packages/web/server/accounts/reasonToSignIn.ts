import { catalogue } from '../ads/catalogue.ts'

/** Why the form has appeared, as told by where the visitor was going. */
export function reasonToSignIn(returnTo: string): string {
  const [, productId] = /^\/stores\/[^/?#]+\/products\/([^/?#]+)/i.exec(returnTo) ?? []
  const product = catalogue.find(({ id }) => id === productId)
  if (product?.membersOnly) return `The offer on ${product.name} is for members only.`
  if (product) return `Only members can reserve ${product.name} for pickup.`
  if (/^\/orders\b/i.test(returnTo)) return 'Your pickups are kept in your account.'
  return 'Members see every offer and can reserve for pickup.'
}
