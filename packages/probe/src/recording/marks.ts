/** In place of a secret. A replay takes it for any text. */
export const REDACTED = '[redacted]'
/** The same, in place of a value that was made up on the spot. */
export const RANDOM = '[random]'

/** Either of them, as it stands or as a URL holds it. */
export const MARK = /(?:\[|%5B)(?:redacted|random)(?:]|%5D)/
