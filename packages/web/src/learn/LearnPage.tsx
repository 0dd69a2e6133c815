import './learn.css'
import type { ReactNode } from 'react'
import { Link, useParams } from 'react-router'
import { Notice } from '../ground/ui/Notice.tsx'
import { PageTitle } from '../ground/ui/PageTitle.tsx'
import { quote } from '../ground/ui/quote.ts'
import { lessons } from './lessons/lessons.ts'
import { LessonView } from './LessonView.tsx'

export function LearnPage(): ReactNode {
  const { recipe = lessons[0]!.id } = useParams()
  const lesson = lessons.find(({ id }) => id === recipe)

  return (
    <div className="column learn">
      <PageTitle>{lesson?.title ?? 'No such recipe'}</PageTitle>
      <nav aria-label="Recipes">
        {lessons.map(({ id, title }) => (
          <Link
            key={id}
            to={`/learn/${id}`}
            className={id === recipe ? 'button small primary' : 'button small'}
            aria-current={id === recipe ? 'page' : undefined}
          >
            {title}
          </Link>
        ))}
      </nav>
      {lesson ? (
        <LessonView key={lesson.id} lesson={lesson} />
      ) : (
        <Notice emoji="🧭" heading={<h1>No such recipe</h1>}>
          <p>None is called {quote(recipe)}. Pick one above.</p>
        </Notice>
      )}
    </div>
  )
}
