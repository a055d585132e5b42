import '@xyflow/react/dist/style.css';
import './styles/base.css';
import './styles/shell.css';
import './styles/graph.css';
import './styles/inspector.css';
import './styles/timeline.css';
import './styles/dialogs.css';
import { createRoot } from 'react-dom/client';
import { startEditor } from './actions/start';
import { App } from './shell/App';

createRoot(document.getElementById('root') as HTMLElement).render(<App />);
void startEditor();
