type Listener = ((event: object) => void) | { handleEvent: (event: object) => void }

/** An event target. The platform's may be missing, and would hide a listener's error from the run. */
export class Listeners {
  // Clients look for these before they use them.
  onloadstart = null
  onprogress = null
  onload = null
  onloadend = null
  onerror = null
  onabort = null
  ontimeout = null

  private listeners: { type: string; listener: Listener; once?: boolean }[] = []

  addEventListener(type: string, listener: Listener, options?: { once?: boolean }): void {
    this.removeEventListener(type, listener)
    this.listeners.push({ type, listener, once: options?.once })
  }

  removeEventListener(type: string, listener: Listener): void {
    this.listeners = this.listeners.filter((it) => it.type !== type || it.listener !== listener)
  }

  emit(type: string, loaded = 0): void {
    const event = {
      type,
      target: this,
      currentTarget: this,
      loaded,
      total: loaded,
      lengthComputable: loaded > 0,
    }
    const handler: unknown = Reflect.get(this, `on${type}`)
    if (typeof handler === 'function') handler.call(this, event)

    for (const { listener, once } of this.listeners.filter((it) => it.type === type)) {
      if (once) this.removeEventListener(type, listener)
      if (typeof listener === 'function') listener.call(this, event)
      else listener.handleEvent(event)
    }
  }
}
