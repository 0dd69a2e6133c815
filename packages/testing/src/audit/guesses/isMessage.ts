/** Text for people has a space or a capital at its start. A status such as `idle` or `DONE` has neither. */
const PROSE = /\s|^\p{Lu}\p{Ll}/u

/** Whether these texts, which a part of the state holds, look like a message that the app itself wrote. */
export function isMessage(
  texts: Iterable<string>,
  isFromReply: (text: string) => boolean,
): boolean {
  const all = [...texts]
  return all.some((text) => PROSE.test(text)) && !all.some(isFromReply)
}
