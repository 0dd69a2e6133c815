/** A run did not go as its test expected. */
export class ExpectationError extends Error {
  override readonly name = 'ExpectationError'
}
