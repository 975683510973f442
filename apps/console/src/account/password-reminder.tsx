import { Anchor, Box } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useSession } from '../session/session';
import { Notice } from '../ui/notice';

/** For someone who came in by a one-time link, and could not come back. */
export function PasswordReminder(): ReactNode {
  if (!useSession().needsPassword) return null;
  return (
    <Box mb="md">
      <Notice tone="active">
        <Anchor component={Link} to="/account" c="inherit" underline="always">
          Choose a password
        </Anchor>
        , so that you can sign in again.
      </Notice>
    </Box>
  );
}
