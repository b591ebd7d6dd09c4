import { QueryClientProvider } from '@tanstack/preact-query';
import { render } from 'preact';
import { queries } from './api/queries.ts';
import { App } from './shell/app.tsx';
import './styles/theme.css';
import './styles/shell.css';
import './styles/controls.css';
import './styles/content.css';
import './styles/overlays.css';
import './styles/files.css';
import './styles/cluster.css';

render(
  <QueryClientProvider client={queries}>
    <App />
  </QueryClientProvider>,
  document.body,
);
