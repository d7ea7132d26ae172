import { features } from '../dom/features.js';
import { MessageLayout } from '../layout/message-layout.js';

features.createLayout = (host, context) => new MessageLayout(host, context);
