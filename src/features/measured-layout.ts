import { features } from '../dom/features.js';
import { MessageLayout } from '../layout/message-layout.js';

features.createLayout = (context) => new MessageLayout(context);
