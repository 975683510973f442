import { createTheme, type CSSVariablesResolver } from '@mantine/core';
import { LIST_DIVIDER } from './form-values';

const listInput = { defaultProps: { hiddenInputValuesDivider: LIST_DIVIDER } };

export const theme = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  headings: {
    fontWeight: '620',
    sizes: {
      h1: { fontSize: '1.45rem', lineHeight: '1.3' },
      h2: { fontSize: '0.95rem' },
      h3: { fontSize: '0.875rem' },
    },
  },
  fontSizes: { xs: '0.78rem', sm: '0.875rem', md: '0.875rem' },
  defaultRadius: 'md',
  respectReducedMotion: true,
  cursorType: 'pointer',
  primaryColor: 'brand',
  primaryShade: { light: 7, dark: 6 },
  colors: {
    brand: [
      '#f0f1fe',
      '#e0e2fc',
      '#c6c9f9',
      '#a9adf5',
      '#9094f0',
      '#7477e8',
      '#5a5bdb',
      '#4646c9',
      '#3a39a8',
      '#302f86',
    ],
    dark: [
      '#e4e6ec',
      '#bfc3cf',
      '#a0a6b5',
      '#737a8c',
      '#363b48',
      '#2a2e39',
      '#20232c',
      '#191b22',
      '#131419',
      '#0e0f13',
    ],
  },
  components: {
    Modal: {
      defaultProps: {
        closeButtonProps: { 'aria-label': 'Close' },
        padding: 'lg',
        overlayProps: { backgroundOpacity: 0.45 },
      },
    },
    Drawer: {
      defaultProps: {
        closeButtonProps: { 'aria-label': 'Close' },
        padding: 'lg',
        position: 'right',
        size: 'xl',
      },
    },
    Select: {
      defaultProps: {
        allowDeselect: false,
        checkIconPosition: 'right',
        nothingFoundMessage: 'Nothing matches',
      },
    },
    Textarea: { defaultProps: { rows: 3, resize: 'vertical' } },
    PasswordInput: {
      defaultProps: { visibilityToggleButtonProps: { 'aria-label': 'Show or hide', tabIndex: 0 } },
    },
    MultiSelect: listInput,
    TagsInput: listInput,
  },
});

/** The library's own greys and reds are too faint for WCAG AA. */
export const themeVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-text': '#1b1e27',
    '--mantine-color-dimmed': '#5b6272',
    '--mantine-color-placeholder': '#6b7280',
    '--mantine-color-anchor': '#4646c9',
    '--mantine-color-error': '#b42318',
    '--mantine-color-red-filled': '#c92a2a',
    '--mantine-color-red-filled-hover': '#b42318',
  },
  dark: {
    '--mantine-color-placeholder': '#9298a8',
    '--mantine-color-anchor': '#a9adf5',
    '--mantine-color-error': '#ff9b92',
    '--mantine-color-red-filled': '#c92a2a',
    '--mantine-color-red-filled-hover': '#b42318',
  },
});
