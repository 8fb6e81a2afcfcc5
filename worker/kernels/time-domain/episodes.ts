import { simulateEpisodes } from '../../time-domain/episodes.js';
import { builtIn } from '../built-in.js';

export const episodesKernel = builtIn({ name: 'episodes', stage: 'simulations', run: simulateEpisodes });
