// Fails if a link in a Markdown file leads to no file, or to no heading in it. Any file of any
// package can be a link's target, so this is no task of Turbo's: it runs every time.
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { slug } from 'github-slugger'

function proseOf(page: string): string {
  return readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '')
}

function leadsSomewhere(page: string, link: string): boolean {
  const [path, heading] = link.split('#')
  const target = path ? join(dirname(page), path) : page
  if (!existsSync(target)) return false
  if (!heading || !target.endsWith('.md')) return true
  return [...proseOf(target).matchAll(/^#+ (.+)/gm)].some(([, title]) => slug(title!) === heading)
}

const pages = execFileSync(
  'git',
  ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '*.md'],
  { encoding: 'utf8' },
)
  .split('\0')
  .filter(existsSync)

for (const page of pages) {
  for (const [, link] of proseOf(page).matchAll(/]\((?!https?:)([^)\s]+)\)/g)) {
    if (leadsSomewhere(page, link!)) continue
    console.error(`${page}: the link to ${link} leads nowhere.`)
    process.exitCode = 1
  }
}
