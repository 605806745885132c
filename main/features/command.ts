import * as v from 'valibot';
import type { CommandName, Commands } from '../../preload/contract/index.ts';
import { hash256Schema } from '../common/schemas.ts';
import type { Feature } from './context.ts';

type Output<Name extends CommandName> = Commands[Name]['output'];
/** A command with nothing to tell may simply return. */
type Returned<Name extends CommandName> =
  Output<Name> extends null ? unknown : Output<Name> | Promise<Output<Name>>;

export interface Handler<Name extends CommandName, Context> {
  input: v.GenericSchema<unknown, Commands[Name]['input']>;
  /** Commands need an unlocked wallet unless they say otherwise. */
  whileLocked?: true;
  run(context: Context, input: Commands[Name]['input']): Returned<Name>;
}

export type Handlers<Names extends CommandName, Context = Feature> = {
  [Name in Names]: Handler<Name, Context>;
};

export const noInput = v.undefined();
export const idSchema = v.pipe(v.string(), v.maxLength(64));

export const chainInput = v.object({ chainId: hash256Schema });
