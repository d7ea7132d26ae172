import { englishErrors, englishPhrases } from '../english.js';
import type { Catalogue } from '../extensions.js';

/** English is always on hand. This export is a model for new translations. */
const catalogues: Record<string, Catalogue> = { en: { ...englishErrors, ...englishPhrases } };

export default catalogues;
