import { AppShell, Box, Burger, Group } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import { type ReactNode, useEffect, useState } from 'react';
import { Outlet, useLocation } from 'react-router';
import { PasswordReminder } from '../account/password-reminder';
import { Boundary } from '../ui/boundary';
import { AccountMenu } from './account-menu';
import { Bell } from './bell';
import { Brand } from './brand';
import { SearchBox } from './search-box';
import { Sidebar } from './sidebar';

const SIDEBAR_WIDTH = 232;

export function Shell(): ReactNode {
  const { key, pathname } = useLocation();
  // On a phone the menu covers the page, so going anywhere closes it.
  const [openedAt, setOpenedAt] = useState<string>();
  const isMenuOpen = openedAt === key;
  const isNarrow = useMediaQuery('(max-width: 47.99em)');
  useEffect(() => void scrollTo(0, 0), [pathname]);

  return (
    <AppShell
      transitionDuration={0}
      header={{ height: 54 }}
      navbar={{ width: SIDEBAR_WIDTH, breakpoint: 'sm', collapsed: { mobile: !isMenuOpen } }}
      style={{ '--app-shell-border-color': 'var(--line)' }}
    >
      <AppShell.Header>
        <a className="skip-link" href="#content">
          Skip to the content
        </a>
        <Group h="100%" px="md" wrap="nowrap" gap="sm">
          <Burger
            hiddenFrom="sm"
            size="sm"
            aria-label="Menu"
            aria-expanded={isMenuOpen}
            opened={isMenuOpen}
            onClick={() => setOpenedAt(isMenuOpen ? undefined : key)}
          />
          <Box visibleFrom="sm" w={SIDEBAR_WIDTH} flex="none" pl={4}>
            <Brand />
          </Box>
          <SearchBox />
          <Group ml="auto" gap="sm" wrap="nowrap">
            <Bell />
            <AccountMenu />
          </Group>
        </Group>
      </AppShell.Header>
      <AppShell.Navbar
        p="sm"
        aria-label="Pages"
        inert={isNarrow && !isMenuOpen}
        style={{ overflowY: 'auto' }}
      >
        <Boundary>
          <Sidebar />
        </Boundary>
      </AppShell.Navbar>
      <AppShell.Main>
        <Box
          id="content"
          tabIndex={-1}
          maw={1280}
          mx="auto"
          p="clamp(14px, 2.2vw, 28px)"
          style={{ outline: 'none' }}
        >
          <PasswordReminder />
          <Boundary key={pathname}>
            <Outlet />
          </Boundary>
        </Box>
      </AppShell.Main>
    </AppShell>
  );
}
