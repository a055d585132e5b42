import '@fontsource-variable/inter/wght.css';
import '@xyflow/react/dist/style.css';
import './styles/base.css';
import './styles/shell.css';
import './styles/viewport.css';
import './styles/graph.css';
import './styles/inspector.css';
import './styles/timeline.css';
import './styles/tabs.css';
import './styles/curves.css';
import './styles/takes.css';
import './styles/wedge.css';
import './styles/dialogs.css';
import './styles/start.css';
import { createRoot } from 'react-dom/client';
import { startEditor } from './actions/start';
import { App } from './shell/App';
import { attempt } from './state/messages';
import { recallSettings } from './state/settings';

attempt(async () => {
  // Load the settings before the first render, as they include the panel layout.
  await recallSettings();
  createRoot(document.getElementById('root') as HTMLElement).render(<App />);
  await startEditor();
});
