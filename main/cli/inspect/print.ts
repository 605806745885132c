import type { ActionView, FieldNode } from '../../../preload/contract/index.ts';
import { BUILT_IN_CHAINS } from '../../protocol/chains/known-chains.ts';
import { formatLevel } from '../../protocol/transactions/transaction.ts';
import { sentenceText } from '../../review/index.ts';
import { ricardianPlainText } from '../../review/ricardian/index.ts';
import { revealHiddenInLine } from '../../review/visible-text.ts';
import type { Inspection } from './inspection.ts';

const LONGEST_VALUE = 200;

const indent = (lines: string[], by = '  '): string[] => lines.map((line) => by + line);

/** Other people's text can neither start a line of its own nor reach the terminal as a command. */
const safely = (lines: string[]): string =>
  lines.map((line) => revealHiddenInLine(line).trimEnd()).join('\n');

export function describe({ report, views, subject }: Inspection): string {
  const { chainId, callback, transactionId, findings } = report;
  const chain =
    BUILT_IN_CHAINS.find(({ id }) => id === chainId)?.name ?? chainId ?? 'left to the wallet';
  return safely([
    subject,
    `Chain:       ${chain}`,
    ...(callback
      ? [
          `Answer to:   ${callback.url} (${callback.background ? 'in the background' : 'opened for you'})`,
        ]
      : []),
    ...(transactionId ? [`Transaction: ${transactionId}`] : []),
    '',
    ...findings.map(
      ({ level, action, message }) =>
        `${level.toUpperCase()}${action === null ? '' : ` (action ${action + 1})`}: ${message}`,
    ),
    ...(findings.length === 0 ? ['No findings.'] : []),
    ...views.flatMap((view, index) => ['', ...describeAction(view, `${index + 1}.`)]),
  ]);
}

export function describeInOneLine({ report, subject }: Inspection): string {
  const alarms = report.findings
    .filter(({ level }) => level !== 'note')
    .map(({ level, id }) => `${level.toUpperCase()} ${id}`);
  const what = report.actions.map(({ summary }) => summary).join('; ') || subject;
  return safely([`${alarms.length > 0 ? `[${alarms.join(', ')}] ` : ''}${what}`]);
}

function describeAction(view: ActionView, number: string): string[] {
  const { account, name, authorization, details, fields, inner, ricardian } = view;
  const agreement = ricardian.status === 'none' ? [] : ricardianPlainText(ricardian).split('\n');
  return [
    `${number} ${sentenceText(view.sentence)}`,
    ...indent(
      [
        `${account}::${name}, authorized by ${authorization.map(formatLevel).join(', ') || 'nobody'}`,
        // Those of a context-free action are the start of its data, which follows anyway.
        ...(view.contextFree ? [] : details).flatMap((detail) => [
          `${detail.title}:`,
          ...indent(
            detail.kind === 'list'
              ? detail.items
              : [
                  `before: ${detail.before?.join('; ') ?? 'not known'}`,
                  `after:  ${detail.after.join('; ')}`,
                ],
          ),
        ]),
        ...(fields ? fields.flatMap(describeField) : [`data: ${shorten(view.hex)}`]),
        ...(agreement.length > 0
          ? ['The contract’s own claim:', ...indent(agreement, '  | ')]
          : []),
        ...(inner
          ? [
              `${inner.title}:`,
              ...inner.actions.flatMap((action, index) =>
                describeAction(action, `${number}${index + 1}.`),
              ),
            ]
          : []),
      ],
      '   ',
    ),
  ];
}

function describeField({ name, value, children }: FieldNode): string[] {
  return [`${name}: ${shorten(value ?? '')}`, ...indent(children.flatMap(describeField))];
}

function shorten(text: string): string {
  return text.length > LONGEST_VALUE
    ? `${text.slice(0, LONGEST_VALUE)}… (${text.length} characters; --json has all)`
    : text;
}
