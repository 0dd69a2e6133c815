import { createDevtools } from '@epickit/devtools'
import { createFocusTrap } from 'focus-trap'
import { applyMiddleware, createStore } from 'redux'
import { createEpicMiddleware } from 'redux-observable'
import { epic, reducer, textbookEpic } from './store'

const epicMiddleware = createEpicMiddleware()
const store = createStore(reducer, applyMiddleware(epicMiddleware))

const GUIDE = `Turn the textbook switch on, and calmly search for one title and then another.
Press Save as audit, and run the file with npx jest: it finds the stale search. With the switch off it finds nothing.`

let isTextbook = false
const devtools = createDevtools({
  extras: {
    controls: [{ label: 'Textbook search', onChange: switchSearch }],
    tabs: [{ title: 'Guide', render: (element) => element.append(GUIDE) }],
    test: {
      imports: () =>
        `import { ${isTextbook ? 'textbookEpic as ' : ''}epic, reducer } from './store'`,
    },
  },
})

function switchSearch(isOn) {
  isTextbook = isOn
  devtools.restart()
}

epicMiddleware.run(devtools.watch((...args) => (isTextbook ? textbookEpic : epic)(...args)))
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
