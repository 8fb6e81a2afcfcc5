/** For a message: the first of some items, and how many more there are. */
export function firstFew(items: readonly (string | number)[], most = 10, separator = ', '): string {
  return (
    items.slice(0, most).join(separator) + (items.length > most ? `${separator}and ${items.length - most} more` : '')
  );
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
