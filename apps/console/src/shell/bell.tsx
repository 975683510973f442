import { ActionIcon, Indicator } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Bell as BellIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useApi } from '../api/scope';

/** Absent for someone who may not read notifications anywhere. */
export function Bell(): ReactNode {
  const api = useApi();
  const { data } = useQuery({
    queryKey: ['unread'],
    queryFn: () => api.get('/notifications', { unread: true, limit: 1 }),
    refetchInterval: ({ state }) => (state.data ? 30_000 : false),
  });
  if (!data) return null;
  const unread = data.total ?? 0;
  return (
    <Indicator
      label={unread > 99 ? '99+' : unread}
      size={16}
      offset={5}
      disabled={unread === 0}
      inline
      display="flex"
    >
      <ActionIcon
        component={Link}
        to="/notifications"
        variant="subtle"
        color="gray"
        size="lg"
        aria-label={`Notifications, ${unread} unread`}
      >
        <BellIcon size={18} />
      </ActionIcon>
    </Indicator>
  );
}
