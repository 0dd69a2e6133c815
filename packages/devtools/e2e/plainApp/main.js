import { createDevtools } from '@epickit/devtools'
import { createFocusTrap } from 'focus-trap'
import { applyMiddleware, createStore } from 'redux'
import { createEpicMiddleware } from 'redux-observable'
import { epic, reducer } from './store'

const epicMiddleware = createEpicMiddleware()
const store = createStore(reducer, applyMiddleware(epicMiddleware))

const devtools = createDevtools()
epicMiddleware.run(devtools.watch(epic))
devtools.mount()

const find = (selector) => document.querySelector(selector)
const dispatch = (type, payload) => store.dispatch({ type, payload })
window.dispatch = dispatch

store.subscribe(() => (find('[role=status]').textContent = store.getState().status))
find('#title').oninput = ({ target }) => dispatch('SEARCH_TYPED', target.value)
find('#sign-in').onclick = () => dispatch('LOGIN_SUBMITTED', { password: find('#password').value })
find('#break').onclick = () => dispatch('BREAK')
find('#open-native').onclick = () => find('dialog').showModal()
find('#open-trap').onclick = () => {
  for (const element of document.body.children) {
    if (element.id === 'trap') continue
    element.inert = true
    element.setAttribute('aria-hidden', 'true')
  }
  find('#trap').hidden = false
  createFocusTrap('#trap', { onDeactivate: () => (find('#trap').hidden = true) }).activate()
}

// No epic sends this, so a saved test must not expect one to.
void fetch('/api/visit')
