// Types the tags in Vue 3's templates.
import type { EmitFn, HTMLAttributes, PublicProps } from 'vue';
import type { Attributes, Events, Tags } from './attributes.js';

type Emits = { [Name in keyof Events]: (event: Events[Name]) => void };

/** Vue's type checker reads a tag's attributes from `$props`, and its events from `$emit`. Neither exists at run time. */
type Component<Tag> = new () => Tag & {
  $props: Omit<HTMLAttributes, keyof Attributes<Tag>> & Attributes<Tag> & PublicProps;
  $emit: EmitFn<Emits>;
};

declare module 'vue' {
  interface GlobalComponents {
    'validated-form': Component<Tags['validated-form']>;
    'validated-input': Component<Tags['validated-input']>;
    'validated-editable': Component<Tags['validated-editable']>;
  }
}
