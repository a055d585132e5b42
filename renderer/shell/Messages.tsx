import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { dismiss, useMessages } from '../state/messages';
import { IconButton } from './IconButton';

export function Messages(): ReactElement {
  const messages = useMessages((state) => state.messages);
  return (
    <div className="messages">
      {messages.map(({ id, tone, text }) => (
        <div key={id} className={`message ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
          <p>{text}</p>
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />
        </div>
      ))}
    </div>
  );
}
