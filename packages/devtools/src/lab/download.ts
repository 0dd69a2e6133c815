export function download(fileName: string, text: string): void {
  const link = document.createElement('a')
  // With a text type, some browsers would add `.txt` to the name.
  link.href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }))
  link.download = fileName
  link.click()
  // Some browsers read the URL only once the visitor has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
}
