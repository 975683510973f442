import { Box, Text, Textarea } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useList } from '../api/queries';
import { useApi } from '../api/scope';
import type { Comment } from '../api/types.generated';
import { useCan } from '../session/permissions';
import { useSession } from '../session/session';
import { Nothing } from '../ui/empty';
import { Form } from '../ui/form';
import { FormDialog } from '../ui/form-dialog';
import { Panel } from '../ui/panel';
import { Person } from '../ui/person';
import { Rows } from '../ui/rows';
import { Prose, Spread } from '../ui/text';
import { When } from '../ui/when';

function OneComment({ comment }: { comment: Comment }): ReactNode {
  const [api, can, { user }] = [useApi(), useCan(), useSession()];
  const name = comment.authorName ?? 'A former member';
  const mayDelete =
    comment.body !== null && can(comment.authorId === user.id ? 'comments.delete' : 'comments.moderate');
  const removal = (
    <FormDialog
      small
      danger
      label="Delete"
      name="Delete this comment"
      submit={() => api.delete('/comments/{id}', { id: comment.id })}
    >
      <Text>Its text will no longer be shown to anyone.</Text>
    </FormDialog>
  );
  return (
    <Person name={name}>
      <Spread end={mayDelete && removal}>
        <Text fw={560}>
          {name}{' '}
          <Text span size="xs" c="dimmed">
            <When at={comment.createdAt} />
            {comment.editedAt && ', edited'}
          </Text>
        </Text>
        {comment.body === null ? (
          <Text c="dimmed">
            Removed by {comment.removedByName ?? 'a moderator'}. {comment.removalReason}
          </Text>
        ) : (
          <Prose>{comment.body}</Prose>
        )}
      </Spread>
    </Person>
  );
}

function Thread({ subjectId }: { subjectId: string }): ReactNode {
  const [api, can] = [useApi(), useCan()];
  const [sent, setSent] = useState(0);
  return (
    <>
      <Rows
        listing={useList('/comments', { subjectId })}
        empty={!can('comments.create') && <Nothing>Nobody has commented.</Nothing>}
      >
        {(comment) => <OneComment comment={comment} />}
      </Rows>
      {can('comments.create') && (
        <Box p="md">
          <Form
            key={sent}
            submitLabel="Comment"
            submit={(values) => api.post('/comments', { subjectId, body: values.text('body') })}
            onDone={() => setSent(sent + 1)}
          >
            <Textarea name="body" aria-label="Your comment" placeholder="Write a comment" rows={2} required />
          </Form>
        </Box>
      )}
    </>
  );
}

export function Comments({ subjectId }: { subjectId: string }): ReactNode {
  return (
    useCan()('comments.read') && (
      <Panel flush title="Comments">
        <Thread subjectId={subjectId} />
      </Panel>
    )
  );
}
