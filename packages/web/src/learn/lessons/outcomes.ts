import type { Outcome } from '../run/types.ts'

export const right = (text: string): Outcome => ({ text, isWrong: false })
export const wrong = (text: string): Outcome => ({ text, isWrong: true })
