// Types the tags in React 19's JSX.
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { Attributes, Events, Tags } from './attributes.js';

type Listeners = { [Name in keyof Events as `on${Name}`]?: (event: Events[Name]) => void };

type Props<Tag> = Omit<DetailedHTMLProps<HTMLAttributes<Tag>, Tag>, keyof Attributes<Tag>> &
  Attributes<Tag> &
  Listeners;

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
      'validated-form': Props<Tags['validated-form']>;
      'validated-input': Props<Tags['validated-input']>;
      'validated-editable': Props<Tags['validated-editable']>;
    }
  }
}
