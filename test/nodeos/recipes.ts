import { antelope } from './antelope/recipe.ts';
import type { Recipe } from './support/recipe.ts';
import { xpr } from './xpr/recipe.ts';

export const RECIPES: Recipe[] = [antelope, xpr];
