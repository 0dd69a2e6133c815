interface Audit {
  /** Acknowledged to a shopper, but not stored. */
  lost: string[]
  /** Stored beyond what was acknowledged. Shoppers repeat a key until it is answered, so: doubles. */
  doubled: string[]
}

export function auditOrders(acknowledgedIds: string[], storedIds: string[]): Audit {
  const unmatched = new Set(acknowledgedIds)
  const doubled = storedIds.filter((id) => !unmatched.delete(id))
  return { lost: [...unmatched], doubled }
}
