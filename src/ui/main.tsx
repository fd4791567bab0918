import { createRoot } from 'react-dom/client';
import './styles/base.css';
import './styles/controls.css';
import './components/components.css';
import { App } from './app/App.tsx';

const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
