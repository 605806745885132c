import type { Problem } from '../../../preload/contract/index.ts';
import type { Damage, Incident } from './records.ts';

const REST_IS_INTACT = 'All entries shown are intact.';
const SOMEONE_MAY_HAVE = 'An older copy was put back, or someone else has changed the files.';

function records(count: number): string {
  return count === 1
    ? '1 record of the log is'
    : `${count.toLocaleString('en')} records of the log are`;
}

const DAMAGE_NOTICES: Record<keyof Damage, (count: number) => Problem> = {
  header: () => ({
    code: 'log-header-damaged',
    message: 'The start of the log file is damaged.',
    advice: REST_IS_INTACT,
  }),
  torn: () => ({
    code: 'log-torn',
    message: 'A write to the log was cut short, as by a crash. What it held may be lost.',
    advice: REST_IS_INTACT,
  }),
  damaged: (count) => ({
    code: 'log-damaged',
    message: `${records(count)} damaged and cannot be read.`,
    advice: REST_IS_INTACT,
  }),
  missing: (count) => ({
    code: 'log-records-missing',
    message: `${records(count)} missing.`,
    advice: SOMEONE_MAY_HAVE,
  }),
  misplaced: (count) => ({
    code: 'log-out-of-order',
    message: `${records(count)} out of order or repeated.`,
    advice: SOMEONE_MAY_HAVE,
  }),
};

export function damageNotices(damage: Damage, dismissed: Damage): Problem[] {
  return (Object.keys(DAMAGE_NOTICES) as (keyof Damage)[])
    .filter((kind) => damage[kind] > dismissed[kind])
    .map((kind) => DAMAGE_NOTICES[kind](damage[kind]));
}

export function incidentNotice(incident: Incident): Problem {
  switch (incident.kind) {
    case 'foreign-file':
      return {
        code: 'log-foreign',
        message: 'The log that was here belongs to another wallet or is damaged throughout.',
        advice: `It is kept in the profile folder as ${incident.keptAs}, and a new log was begun.`,
      };
    case 'newer-file':
      return {
        code: 'log-too-new',
        message: 'The log that was here was written by a newer version of Capstan.',
        advice: `It is kept in the profile folder as ${incident.keptAs}, and a new log was begun.`,
      };
    case 'count-lost':
      return {
        code: 'log-count-lost',
        message: 'The file signing-log.count was missing or damaged.',
        advice: 'Capstan could not check whether records had been cut from the end of the log.',
      };
    case 'overflow':
      return {
        code: 'log-overflow',
        message: `So many requests ended while the log could not be written that it left out ${incident.requests.toLocaleString('en')}.`,
        advice: 'Nothing was signed for those.',
      };
  }
}
