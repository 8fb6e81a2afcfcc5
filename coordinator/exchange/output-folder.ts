import { appendFileSync, existsSync, lstatSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf, InputError } from '../../shared/errors.js';
import { readJson, writeJson } from '../store/json-file.js';

const WRITTEN_NAME = /^(\w[\w.-]*\/)?\w[\w.-]*$/;

/** A folder in which a command replaces the files that it wrote before, and no others. */
export class OutputFolder {
  /** Checks all `names` before it touches anything, then removes the command's earlier files and starts these empty. */
  constructor(
    private readonly folder: string,
    command: string,
    names: string[],
  ) {
    if (existsSync(folder) && !statSync(folder).isDirectory())
      throw new InputError(`--out: ${folder} is a file. Give a folder.`);
    const listPath = join(folder, `seasweep-${command}.json`);
    const listed = readJson(listPath);
    const earlier = (Array.isArray(listed) ? listed.map(String) : []).filter((name) => WRITTEN_NAME.test(name));
    try {
      const taken = names.find(
        (name) => !earlier.includes(name) && lstatSync(join(folder, name), { throwIfNoEntry: false }),
      );
      if (taken)
        throw new InputError(
          `--out: ${folder} holds a ${taken} that ${command} did not write, and would lose it. Give another folder.`,
        );
      for (const name of names) mkdirSync(dirname(join(folder, name)), { recursive: true });
      for (const name of earlier) rmSync(join(folder, name), { force: true });
      writeJson(listPath, names, 2);
    } catch (error) {
      if (error instanceof InputError || codeOf(error) === 'ENOSPC') throw error;
      throw new InputError(`--out: cannot write in ${folder} (${codeOf(error)}). Give a folder that you may write to.`);
    }
    for (const name of names) writeFileSync(join(folder, name), '');
  }

  append(name: string, text: string): void {
    appendFileSync(join(this.folder, name), text);
  }
}

/** Users' text for one line of a format that knows only ASCII. */
export function asciiLine(text: string, most: number): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/gu, '?')
    .slice(0, most);
}

/** A case's folder. The number keeps apart names that differ only in what a file name cannot hold. */
export function caseFolder(index: number, ...names: string[]): string {
  return [index + 1, ...names.map((name) => asciiLine(name, 30).replace(/[^\w-]+/g, '_'))].join('-');
}

export function writeFiles(folder: string, command: string, files: Map<string, string>): void {
  const out = new OutputFolder(folder, command, [...files.keys()]);
  for (const [name, text] of files) out.append(name, text);
}
