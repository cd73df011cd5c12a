const FOLDER = 'conformance/clients/python';

/** Runs one of this folder's programs, with the drivers installed. */
export function pythonProgram(name: string): string[] {
  return ['conformance/with-package.sh', `${FOLDER}/drivers.txt`, 'python', `${FOLDER}/${name}.py`];
}
